package org.pointlocation.internal.shooter.telescoping;

import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.portion.PortionSizes;

/**
 * The sizes that the paper derives from B, here free to be measured and to be made tiny in tests.
 *
 * @param fanOut the most children of a base node, the paper's r
 * @param leafSize the most endpoints in a base leaf, and pieces in a leaf of a portion
 * @param degree the most children in a biased tree, the paper's b, where the block has room
 * @param bufferSize the most updates that wait in a node of a biased tree
 * @param bridgeSpacing the segments of a slab between two bridges at which a third is added, the
 *     paper's d
 * @param weighted false if every piece weighs 1; this one is not stored, and serves only to measure
 *     what weights gain
 */
public record Parameters(
    int fanOut, int leafSize, int degree, int bufferSize, int bridgeSpacing, boolean weighted) {
  private static final int MIN_FAN_OUT = 3;

  /** A leaf built two thirds full must have room for both ends of a segment. */
  private static final int MIN_LEAF_SIZE = 6;

  /** A gap must have segments to choose a bridge from. */
  private static final int MIN_BRIDGE_SPACING = 4;

  /** Counts in a block are 16 bits wide. */
  private static final int MAX_COUNT = 0xFFFF;

  /** Refuses sizes with which the tree cannot keep its invariants. */
  public Parameters {
    if (fanOut < MIN_FAN_OUT
        || fanOut > PortionSizes.MAX_SLABS
        || leafSize < MIN_LEAF_SIZE
        || degree < PortionSizes.MIN_DEGREE
        || bufferSize < 0
        || Math.max(leafSize, Math.max(degree, bufferSize)) > MAX_COUNT
        || bridgeSpacing < MIN_BRIDGE_SPACING) {
      throw new IllegalArgumentException(
          "No telescoping tree has fan-out %d, leaf size %d, degree %d, buffer size %d and spacing %d"
              .formatted(fanOut, leafSize, degree, bufferSize, bridgeSpacing));
    }
  }

  /** The sizes of a weighted tree. */
  public Parameters(int fanOut, int leafSize, int degree, int bufferSize, int bridgeSpacing) {
    this(fanOut, leafSize, degree, bufferSize, bridgeSpacing, true);
  }

  /**
   * The defaults, which src-docs/algorithm.md discusses. A branch holds b times r routers, so both
   * are near the square root of B, and a fifth of it is buffer. The spacing makes the portions
   * under long segments about one block each.
   */
  public static Parameters forBlockSize(int blockSize) {
    int perBlock = BaseLeaf.capacity(blockSize);
    int thirds = (int) Math.min(0.4 * Math.sqrt(perBlock), PortionSizes.MAX_SLABS / 3.0);
    int fanOut = Math.max(MIN_FAN_OUT, 3 * thirds);
    int buffer =
        Math.min(perBlock / 5, PortionSizes.bufferRoom(blockSize, fanOut, PortionSizes.MIN_DEGREE));
    return new Parameters(fanOut, perBlock, perBlock, buffer, perBlock * Math.max(fanOut / 4, 2));
  }

  /**
   * The same tree with no bridges, so that each catalog is one portion of equal weights and is
   * searched on its own. That is the older log-squared method, kept as a baseline for benchmarks.
   */
  public Parameters withoutBridges() {
    return withBridgeSpacing(Integer.MAX_VALUE);
  }

  public Parameters withFanOut(int newFanOut) {
    return new Parameters(newFanOut, leafSize, degree, bufferSize, bridgeSpacing, weighted);
  }

  public Parameters withBufferSize(int newSize) {
    return new Parameters(fanOut, leafSize, degree, newSize, bridgeSpacing, weighted);
  }

  public Parameters withBridgeSpacing(int newSpacing) {
    return new Parameters(fanOut, leafSize, degree, bufferSize, newSpacing, weighted);
  }

  Parameters withoutWeights() {
    return new Parameters(fanOut, leafSize, degree, bufferSize, bridgeSpacing, false);
  }

  void requireFit(int blockSize) {
    if (leafSize > BaseLeaf.capacity(blockSize)
        || bufferSize > PortionSizes.bufferRoom(blockSize, fanOut, PortionSizes.MIN_DEGREE)) {
      throw new IllegalArgumentException(
          this + " need blocks of more than " + blockSize + " bytes");
    }
  }

  PortionSizes limits() {
    return new PortionSizes(
        leafSize, degree, bufferSize, weighted ? bridgeSpacing : Double.POSITIVE_INFINITY);
  }

  /** The most that a base node of some height may weigh. */
  long capacity(int height) {
    long capacity = leafSize;
    for (int level = 0; level < height; level++) {
      capacity *= twoThirds(fanOut);
    }
    return capacity;
  }

  /** The weight that a build aims at. A full node then has r children, each with room to grow. */
  long builtWeight(int height) {
    return twoThirds(capacity(height));
  }

  /** The height that a build gives to a weight. */
  int heightFor(int weight) {
    int height = 0;
    while (weight > builtWeight(height)) {
      height++;
    }
    return height;
  }

  private static long twoThirds(long value) {
    return 2 * value / 3;
  }
}
