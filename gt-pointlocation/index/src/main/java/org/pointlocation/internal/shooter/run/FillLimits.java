package org.pointlocation.internal.shooter.run;

/**
 * When a run's open blocks are merged and split, in edges that are on the sweep line.
 *
 * @param mostCopies more copies than this are split. A higher limit would cost space, and a lower
 *     one depth.
 * @param mostInPiece what a piece of a split may hold: up to half a block, since a growing line
 *     would not fill many emptier ones
 * @param fewestInPair two neighbours that together have fewer are merged
 */
record FillLimits(int mostCopies, int mostInPiece, int fewestInPair) {
  /** No limit is lower, so that each level is narrower than the one below even in tiny blocks. */
  private static final int LEAST = 4;

  /** The limits for blocks that hold so many edges, if none shares anything with another. */
  static FillLimits of(int capacity) {
    return new FillLimits(
        Math.max(LEAST, capacity / 3),
        Math.max(LEAST, capacity / 2),
        Math.max(LEAST, capacity / 12));
  }

  /**
   * Some entries merge with a neighbour that has fewer than this many. A lone entry merges with
   * any, since it might coincide with the top edge below it, and the level above could not order
   * the two.
   */
  static int roomToMerge(int entries, int goal) {
    return entries == 1 ? Integer.MAX_VALUE : goal - entries;
  }

  /** The number of fresh blocks for so many copies. */
  int pieces(int copies) {
    return Math.max(copies <= mostCopies ? 1 : 2, (copies + mostInPiece - 1) / mostInPiece);
  }
}
