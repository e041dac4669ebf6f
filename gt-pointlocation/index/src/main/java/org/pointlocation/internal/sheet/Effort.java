package org.pointlocation.internal.sheet;

/**
 * What a commit has spent on editing the sheets, against what building them anew would cost. A
 * commit that goes over stops editing and rebuilds, so it never costs much more than the cheaper of
 * the two. The unit is one edge in an overlap test.
 */
final class Effort {
  /** Inserting or deleting a segment. */
  static final int PER_UPDATE = 8;

  /** Sorting and sweeping a segment in a rebuild. */
  private static final int PER_REBUILT_SEGMENT = 4;

  /** Edits of a few blocks' worth of segments never rebuild, however small the layer. */
  private static final int FLOOR_PER_BLOCK_BYTE = 25;

  private long left;

  Effort(long segments, int blockSize) {
    left = PER_REBUILT_SEGMENT * segments + (long) FLOOR_PER_BLOCK_BYTE * blockSize;
  }

  void spend(long units) {
    left -= units;
  }

  boolean isExhausted() {
    return left < 0;
  }
}
