package org.pointlocation.internal.shooter.coloured;

/**
 * The parameters of a coloured structure. Its owner stores them, once for all its structures.
 *
 * @param keyBytes the length of every key
 * @param colours the number of colours; the list keeps the next one for itself
 * @param leafCapacity the most elements in a leaf
 * @param branchCapacity the most leaves in a chunk, and the most entries in a node of a tree
 * @param baseBits a universe of up to 2 to this power values is a plain {@link ColouredTree}
 */
public record ColouredShape(
    int keyBytes, int colours, int leafCapacity, int branchCapacity, int baseBits) {
  /** Both halves of a page that splits must have room to grow and to shrink. */
  private static final int MIN_CAPACITY = 4;

  public ColouredShape {
    if (keyBytes < Integer.BYTES
        || colours < 1
        || colours >= Colours.LIMIT
        || Math.min(leafCapacity, branchCapacity) < MIN_CAPACITY
        || baseBits < 1) {
      throw new IllegalArgumentException(
          "No coloured structure has keys of %d bytes, %d colours, pages of %d and %d, base 2^%d"
              .formatted(keyBytes, colours, leafCapacity, branchCapacity, baseBits));
    }
  }

  /** Full pages, and the paper's base case: a universe of about B squared values. */
  public static ColouredShape filling(int blockSize, int keyBytes, int colours) {
    int values = Branch.capacity(blockSize, Integer.BYTES);
    return new ColouredShape(
        keyBytes,
        colours,
        Leaf.capacity(blockSize, keyBytes),
        Branch.capacity(blockSize, keyBytes),
        2 * (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(values)));
  }

  /** Refuses blocks that are too small for these parameters. */
  public void requireFit(int blockSize) {
    if (leafCapacity > Leaf.capacity(blockSize, keyBytes)
        || branchCapacity > Branch.capacity(blockSize, keyBytes)
        || Cluster.bytes(colours + 1) > blockSize) {
      throw new IllegalArgumentException(this + " does not fit blocks of " + blockSize + " bytes");
    }
  }
}
