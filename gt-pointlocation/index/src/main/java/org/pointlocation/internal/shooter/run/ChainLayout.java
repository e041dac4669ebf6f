package org.pointlocation.internal.shooter.run;

/**
 * The layout of a run's blocks. A block holds chains: edges that follow one another from left to
 * right and so share their endpoints. Chains stand in an order that agrees with above and below
 * wherever two of them share an x.
 *
 * <pre>
 * header     u16 chains, u16 unused, int first number,
 *            double x origin, x scale, y origin, y scale
 * sieve      per 8 chains: 8 bytes of least x, 8 of greatest x, 8 of greatest y, each 0 to 127
 * directory  u16 offset of each chain, and of the end of the last
 * labels     int each; label 0 is "none"
 * chains     a head, then for each vertex: double x, double y,
 *            u8 label below and u8 label above the edge that starts here
 * </pre>
 *
 * <p>Labels are faces in a leaf. In a router the label below an edge is the block whose top edge it
 * is.
 *
 * <p>An edge's number is the block's first number plus its offset in vertices. The first edge of a
 * chain may be a copy from an earlier leaf, so a leaf's chain head is that edge's int number. A
 * router's chain head is the x range in which the chain counts, as two doubles.
 */
enum ChainLayout {
  LEAF(Integer.BYTES),
  ROUTER(2 * Double.BYTES);

  static final int CHAINS = 0;
  static final int FIRST_NUMBER = 4;
  static final int X_ORIGIN = 8;
  static final int X_SCALE = 16;
  static final int Y_ORIGIN = 24;
  static final int Y_SCALE = 32;
  static final int SIEVE = 40;

  static final int GROUP_CHAINS = 8;
  static final int GROUP_BYTES = 3 * GROUP_CHAINS;
  static final int GREATEST_X = GROUP_CHAINS;
  static final int GREATEST_Y = 2 * GROUP_CHAINS;

  /** Sieve values leave each byte's top bit free, so that eight compare in one subtraction. */
  static final int TOP_LEVEL = 127;

  static final int VERTEX_BYTES = 18;
  static final int Y = 8;
  static final int BELOW = 16;
  static final int ABOVE = 17;
  static final int MAX_LABELS = 256;

  final int headBytes;

  ChainLayout(int headBytes) {
    this.headBytes = headBytes;
  }

  static ChainLayout ofLevel(int level) {
    return level == 0 ? LEAF : ROUTER;
  }

  static int directory(int chains) {
    return SIEVE + (chains + GROUP_CHAINS - 1) / GROUP_CHAINS * GROUP_BYTES;
  }

  static int labels(int chains) {
    return directory(chains) + Character.BYTES * (chains + 1);
  }

  /** How many edge numbers each leaf takes. */
  static int numbersPerBlock(int blockSize) {
    return blockSize / VERTEX_BYTES;
  }

  /** A coordinate's sieve value. Rounding keeps it monotone, so the sieve never hides a chain. */
  static int level(double value, double origin, double scale) {
    return Math.max(0, Math.min(TOP_LEVEL, (int) ((value - origin) * scale)));
  }

  boolean fits(int blockSize, int chains, int vertices, int labels) {
    return labels <= MAX_LABELS
        && labels(chains) + labels * Integer.BYTES + chains * headBytes + vertices * VERTEX_BYTES
            <= blockSize;
  }

  /** How many edges fit a block if none shares anything with another. */
  int loneEdges(int blockSize) {
    int edges = 0;
    while (fits(blockSize, edges + 1, 2 * (edges + 1), 2 * (edges + 1) + 1)) {
      edges++;
    }
    return edges;
  }
}
