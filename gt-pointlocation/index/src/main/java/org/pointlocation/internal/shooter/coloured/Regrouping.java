package org.pointlocation.internal.shooter.coloured;

/**
 * The result of an update that split a leaf in two or merged two neighbours. Elements have then
 * moved to another block, so a caller that keeps pointers to leaves, as bridges do, must add or
 * drop the one to the upper leaf.
 */
public final class Regrouping {
  private final Leaf lower;
  private final int upper;
  private final byte[] fence;
  private final int chunk;
  private final byte[] chunkFence;

  Regrouping(Leaf lower, int upper, byte[] fence, int chunk, byte[] chunkFence) {
    this.lower = lower;
    this.upper = upper;
    this.fence = fence;
    this.chunk = chunk;
    this.chunkFence = chunkFence;
  }

  /** The elements of the leaf that was there before and still is. It is not for updates. */
  public Leaf lower() {
    return lower;
  }

  /** The block of the leaf after it, which an insertion made or a removal freed. */
  public int upper() {
    return upper;
  }

  /** The upper leaf's fence. */
  public byte[] fence() {
    return fence;
  }

  /** The chunk that was made or freed along with the leaf, or 0. */
  public int chunk() {
    return chunk;
  }

  byte[] chunkFence() {
    return chunkFence;
  }
}
