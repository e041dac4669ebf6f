package org.pointlocation.internal.shooter.telescoping.portion;

/**
 * The sizes that shape a portion.
 *
 * @param leafSize the most pieces in a leaf, if the block has room for them
 * @param degree the most children of a branch, if the block has room for them
 * @param bufferSize the most updates that wait in a branch
 * @param weightDivisor a piece inherits a child portion's weight divided by this, the paper's d
 */
public record PortionSizes(int leafSize, int degree, int bufferSize, double weightDivisor) {
  /** A branch needs room for a heavy leaf and a subtree on either side of it. */
  public static final int MIN_DEGREE = 3;

  /** Units are the bits of a 16-bit mask. */
  public static final int MAX_SLABS = 16;

  /** The largest buffer that leaves a branch of so many slabs room for some children. */
  public static int bufferRoom(int blockSize, int slabs, int children) {
    return Math.floorDiv(blockSize - Layout.buffer(slabs, children), Layout.UPDATE_BYTES);
  }

  /** The paper's b for a catalog of so many slabs. */
  int degree(int blockSize, int slabs) {
    int room = blockSize - Layout.body(slabs) - bufferSize * Layout.UPDATE_BYTES;
    return Math.min(degree, room / (Layout.buffer(slabs, 1) - Layout.body(slabs)));
  }
}
