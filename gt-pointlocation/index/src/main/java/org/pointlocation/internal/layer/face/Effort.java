package org.pointlocation.internal.layer.face;

/**
 * What a commit has spent on editing the index, against what building it anew would cost. A commit
 * that goes over stops editing and rebuilds, so it never costs much more than the cheaper of the
 * two. The unit is the deletion of one segment.
 */
final class Effort {
  /** Testing a segment for overlaps and inserting it. */
  static final int PER_INSERTION = 4;

  /** Deleting a segment from the sheet and adding it to the cell tree. */
  static final int PER_EVICTION = 2;

  /** Reading a part that has lost its obstacle, and storing what becomes of it. */
  static final int PER_RETRY = 8;

  /** A rebuild handles this many segments for the price of one deletion. */
  private static final int REBUILT_PER_UNIT = 2;

  /** Inserting a few thousand segments never rebuilds, however small the layer. */
  private static final int FLOOR_PER_BLOCK_BYTE = 4;

  private long left;

  /** Allows what it takes to build an index of so many segments. */
  Effort(long segments, int blockSize) {
    left = segments / REBUILT_PER_UNIT + (long) FLOOR_PER_BLOCK_BYTE * blockSize;
  }

  void spend(long units) {
    left -= units;
  }

  /** Gives up editing, whatever it has cost so far. */
  void exhaust() {
    left = -1;
  }

  boolean isExhausted() {
    return left < 0;
  }
}
