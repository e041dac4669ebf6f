package org.pointlocation.internal.shooter.horizontal;

import java.nio.ByteBuffer;
import org.pointlocation.internal.shooter.coloured.ColouredShape;

/**
 * The parameters of a {@link HorizontalShooter}. They are stored in this order, as a u16 each.
 *
 * @param fanOut the most children of a node of the base tree
 * @param leafCapacity the most entries in a bucket, or in a leaf of a catalog
 * @param chunkCapacity the most leaves in a chunk of a catalog
 * @param baseBits where the recursion over chunk labels ends, as in {@link ColouredShape}
 * @param cascading whether catalogs of several chunks are entered over bridges, not searched alone
 */
public record HorizontalShape(
    int fanOut, int leafCapacity, int chunkCapacity, int baseBits, boolean cascading) {
  /** Each child takes two of the 128 colours, and a list keeps one for itself. */
  private static final int MAX_FAN_OUT = 63;

  /** With fewer, the share of insertions that one child may take would not shrink with depth. */
  private static final int MIN_FAN_OUT = 4;

  /** Two colours a child, at 16 bytes a colour, then fill half of a cluster's block. */
  private static final int BLOCK_BYTES_PER_CHILD = 64;

  public HorizontalShape {
    if (fanOut < MIN_FAN_OUT || fanOut > MAX_FAN_OUT) {
      throw new IllegalArgumentException(
          "The fan-out must be from %d to %d, not %d".formatted(MIN_FAN_OUT, MAX_FAN_OUT, fanOut));
    }
  }

  /** The default: full blocks, and cascading. */
  public static HorizontalShape of(int blockSize) {
    int fanOut = Math.min(MAX_FAN_OUT, blockSize / BLOCK_BYTES_PER_CHILD);
    ColouredShape full = ColouredShape.filling(blockSize, Keys.BYTES, 2 * fanOut);
    return new HorizontalShape(
        fanOut, full.leafCapacity(), full.branchCapacity(), full.baseBits(), true);
  }

  public HorizontalShape withoutCascading() {
    return new HorizontalShape(fanOut, leafCapacity, chunkCapacity, baseBits, false);
  }

  ColouredShape catalogs() {
    return new ColouredShape(Keys.BYTES, 2 * fanOut, leafCapacity, chunkCapacity, baseBits);
  }

  static HorizontalShape read(ByteBuffer in) {
    return new HorizontalShape(
        in.getChar(), in.getChar(), in.getChar(), in.getChar(), in.getChar() != 0);
  }

  void write(ByteBuffer out) {
    for (int value : new int[] {fanOut, leafCapacity, chunkCapacity, baseBits, cascading ? 1 : 0}) {
      out.putChar((char) value);
    }
  }
}
