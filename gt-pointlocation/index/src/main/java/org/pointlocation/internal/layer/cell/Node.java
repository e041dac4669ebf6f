package org.pointlocation.internal.layer.cell;

/** A node of the tree on the heap, while it is changed or checked. {@link Layout} stores it. */
sealed interface Node {
  Leaf EMPTY = new Leaf(Body.EMPTY);

  /** The bytes that the node, and what hangs from it on the heap, would take in a block. */
  int bytes();

  /** A node that is in another block, and has not been read. */
  record Stub(int block, int offset) implements Node {
    @Override
    public int bytes() {
      return 0;
    }
  }

  /** A cell's edges. */
  record Leaf(Body chains) implements Node {
    @Override
    public int bytes() {
      return chains.isEmpty() ? 0 : Layout.LEAF_BODY + chains.inline().length;
    }
  }

  /** A cell that is cut into quadrants, with their tags. */
  final class Branch implements Node {
    final double splitX;
    final double splitY;
    final Node[] children = {EMPTY, EMPTY, EMPTY, EMPTY};
    Body tags = Body.EMPTY;

    /** For each child that was taken from a block, those that shared the block, as bits. */
    final int[] takenWith = new int[Cell.QUADRANTS];

    Branch(double splitX, double splitY) {
      this.splitX = splitX;
      this.splitY = splitY;
    }

    @Override
    public int bytes() {
      int bytes = Layout.BRANCH_BODY + tags.inline().length;
      for (Node child : children) {
        bytes += child.bytes();
      }
      return bytes;
    }
  }
}
