package org.pointlocation.internal.shooter.panel;

/**
 * When panels are cut and joined. A cut leaves both sides far from the limits for a join, so the
 * cost of either is spread over updates in proportion to the panel's size.
 *
 * @param target the segments after which a panel ends, if few enough cross there
 */
record PanelSizes(long target) {
  /** A panel holds at least this many times the segments that cross either border, when cut. */
  private static final int SEGMENTS_PER_CROSSING = 8;

  /** What rewriting a small panel may cost for each insertion: about a tenth of a commit. */
  private static final int SEGMENTS_PER_INSERTION = 64;

  /** About 84,000 segments in blocks of 4 KiB: tens of milliseconds to write. */
  static PanelSizes forBlockSize(int blockSize) {
    return new PanelSizes((long) blockSize * blockSize / 200);
  }

  /**
   * Whether a panel is better rewritten than given a second run. That takes O(1) block transfers
   * for each insertion since the last time, and lookups in a single run are twice as fast.
   */
  boolean isSmall(long size) {
    return size <= 2 * target;
  }

  /**
   * Whether a small panel has had enough insertions to be rewritten, though its tree has room for
   * more. Until then each lookup in an edited face has to ask the tree too.
   */
  boolean isStale(long dynamicSize) {
    return dynamicSize * SEGMENTS_PER_INSERTION > target;
  }

  /** Whether a panel of this size may end at a border that so many segments cross. */
  boolean mayBorder(long size, long crossing) {
    return size >= target / 2 && size >= SEGMENTS_PER_CROSSING * crossing;
  }

  /** Whether two neighbours, of this size together, are too small or share too much. */
  boolean shouldJoin(long size, long crossing) {
    return size < target / 4 || size < 4 * crossing;
  }

  /** Whether a join can be put off no longer. This keeps the copies under twice the segments. */
  boolean mustJoin(long size, long crossing) {
    return size < target / 8 || size < 3 * crossing;
  }
}
