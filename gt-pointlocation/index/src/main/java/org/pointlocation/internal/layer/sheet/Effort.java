package org.pointlocation.internal.layer.sheet;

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

  private Effort(long left) {
    this.left = left;
  }

  /** What it takes to build sheets of so many segments. */
  static Effort ofRebuild(long segments, int blockSize) {
    return new Effort(PER_REBUILT_SEGMENT * segments + (long) FLOOR_PER_BLOCK_BYTE * blockSize);
  }

  /** For work that has no alternative. */
  static Effort unlimited() {
    return new Effort(Long.MAX_VALUE);
  }

  void spend(long units) {
    left -= units;
  }

  boolean isExhausted() {
    return left < 0;
  }
}
