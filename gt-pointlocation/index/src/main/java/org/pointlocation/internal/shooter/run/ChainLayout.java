package org.pointlocation.internal.shooter.run;

import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;

/**
 * The layout of a run's blocks. A block holds chains: edges that follow one another from left to
 * right and so share their endpoints. Chains stand in an order that agrees with above and below
 * wherever two of them share an x.
 *
 * <pre>
 * header     u8 chains, u8 bits of a label's index, u16 offset of the vertices, int first number,
 *            the {@link Frame} of x and that of y, float x scale, y scale, double y origin,
 *            double the x at which the block opens, which is the x origin, and that of its end
 * sieve      per 8 chains: 8 bytes of least x, 8 of greatest x, 8 of greatest y, each 0 to 127
 * directory  for each chain: u16 its first vertex, and a head; then u16 the number of vertices
 * labels     int each; label 0 is "none"
 * vertices   in {@link Bits}: x, y, and the labels below and above the edge that starts here
 * </pre>
 *
 * <p>Labels are faces in a leaf. In a router the label below an edge is the block whose top edge it
 * is.
 *
 * <p>An edge's number is the block's first number plus the index of its left vertex. The first edge
 * of a chain may be a copy from an earlier leaf, so a leaf's chain head is that edge's int number.
 * A router's chain head is the x range in which the chain counts, as two doubles.
 */
enum ChainLayout {
  LEAF(Integer.BYTES),
  ROUTER(2 * Double.BYTES);

  static final int CHAINS = 0;
  static final int LABEL_BITS = 1;
  static final int VERTICES = 2;
  static final int FIRST_NUMBER = 4;
  static final int X_FRAME = 8;
  static final int Y_FRAME = X_FRAME + Frame.BYTES;
  static final int X_SCALE = Y_FRAME + Frame.BYTES;
  static final int Y_SCALE = X_SCALE + Float.BYTES;
  static final int Y_ORIGIN = Y_SCALE + Float.BYTES;
  static final int X_ORIGIN = Y_ORIGIN + Double.BYTES;
  static final int X_END = X_ORIGIN + Double.BYTES;
  static final int SIEVE = X_END + Double.BYTES;

  static final int GROUP_CHAINS = 8;
  static final int GROUP_BYTES = 3 * GROUP_CHAINS;
  static final int GREATEST_X = GROUP_CHAINS;
  static final int GREATEST_Y = 2 * GROUP_CHAINS;

  /** Sieve values leave each byte's top bit free, so that eight compare in one subtraction. */
  static final int TOP_LEVEL = 127;

  static final int HEAD = Character.BYTES;
  static final int MAX_LABELS = 256;
  static final int MAX_CHAINS = 255;

  /** The bytes of a chain in the directory. */
  final int entryBytes;

  ChainLayout(int headBytes) {
    this.entryBytes = HEAD + headBytes;
  }

  static ChainLayout ofLevel(int level) {
    return level == 0 ? LEAF : ROUTER;
  }

  static int directory(int chains) {
    return SIEVE + (chains + GROUP_CHAINS - 1) / GROUP_CHAINS * GROUP_BYTES;
  }

  int labels(int chains) {
    return directory(chains) + entryBytes * chains + Character.BYTES;
  }

  /** The bits of an index among so many labels. */
  static int labelBits(int labels) {
    return Bits.widthFor(labels - 1);
  }

  /** A coordinate's sieve value. Rounding keeps it monotone, so the sieve never hides a chain. */
  static int level(double value, double origin, double scale) {
    return Math.max(0, Math.min(TOP_LEVEL, (int) ((value - origin) * scale)));
  }

  /** Whether a block has room, if x and y together take so many bits. */
  boolean fits(int blockSize, int chains, int vertices, int labels, int xyBits) {
    int vertexBytes = Bits.bytes(vertices * (xyBits + 2 * labelBits(labels)));
    return labels <= MAX_LABELS
        && chains <= MAX_CHAINS
        && vertices < Character.MAX_VALUE
        && labels(chains) + labels * Integer.BYTES + vertexBytes <= blockSize;
  }

  /** How many edges fit a block if none shares anything with another, and nothing packs. */
  int loneEdges(int blockSize) {
    int edges = 0;
    while (fits(blockSize, edges + 1, 2 * (edges + 1), 2 * (edges + 1) + 1, 2 * Double.SIZE)) {
      edges++;
    }
    return edges;
  }
}
