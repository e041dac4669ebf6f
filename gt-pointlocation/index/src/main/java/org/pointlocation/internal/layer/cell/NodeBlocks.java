package org.pointlocation.internal.layer.cell;

import java.nio.ByteBuffer;
import org.pointlocation.internal.layer.cell.Node.Branch;
import org.pointlocation.internal.layer.cell.Node.Leaf;
import org.pointlocation.internal.layer.cell.Node.Stub;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * Reads nodes from their blocks, and packs them into new ones from the bottom up. A subtree stays
 * with its parent for as long as the two fit one block. When they do not, the siblings that fill a
 * block best move out together, so a path passes several levels in each block.
 */
final class NodeBlocks {
  /** A branch that has to shed children keeps this share of a block, so its parent holds four. */
  private static final int KEPT_SHARE = 4;

  private final BlockReader blocks;
  private final int capacity;

  NodeBlocks(BlockReader blocks) {
    this.blocks = blocks;
    this.capacity = blocks.blockSize() - Layout.FIRST_NODE;
  }

  /** The node itself or, for a stub, a copy of the subtree that its block holds. */
  Node read(Node node) {
    if (!(node instanceof Stub stub)) {
      return node;
    }
    BlockView view = new BlockView();
    blocks.view(stub.block(), view);
    return decode(view, stub.offset());
  }

  boolean isLeaf(Node node) {
    return node instanceof Stub stub
        ? blocks.read(stub.block()).getChar(stub.offset() + Layout.IS_BRANCH) == 0
        : node instanceof Leaf;
  }

  /** Takes a child out of its block to be changed, with the siblings that share the block. */
  Node take(Branch parent, int quadrant) {
    if (parent.children[quadrant] instanceof Stub wanted) {
      for (int sibling = 0; sibling < Cell.QUADRANTS; sibling++) {
        if (parent.children[sibling] instanceof Stub stub && stub.block() == wanted.block()) {
          parent.children[sibling] = read(stub);
        }
      }
      Blocks.writable(blocks).free(wanted.block());
    }
    return parent.children[quadrant];
  }

  /** Makes a branch fit a block, given that each of its children does. */
  void pack(Branch branch) {
    if (branch.bytes() <= capacity) {
      return;
    }
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      if (branch.children[quadrant] instanceof Stub stub
          && blocks.read(stub.block()).getChar(Layout.USED) < capacity / 2) {
        take(branch, quadrant);
      }
    }
    while (branch.bytes() > capacity / KEPT_SHARE) {
      int group = fullestGroup(branch.children);
      if (group == 0) {
        return;
      }
      moveOut(branch.children, group);
    }
  }

  /** Writes a root, which is not empty, at the start of a block of its own, and returns that. */
  int writeRoot(Node root) {
    Node[] alone = {root};
    moveOut(alone, 1);
    return ((Stub) alone[0]).block();
  }

  /** The nodes, as bits, that together come nearest to filling a block; 0 if none has any bytes. */
  private int fullestGroup(Node[] nodes) {
    int[] groupBytes = new int[1 << nodes.length];
    int best = 0;
    for (int index = 0; index < nodes.length; index++) {
      int bytes = nodes[index].bytes();
      for (int others = 0; others < 1 << index; others++) {
        int group = others | 1 << index;
        groupBytes[group] = groupBytes[others] + bytes;
        best = groupBytes[group] <= capacity && groupBytes[group] > groupBytes[best] ? group : best;
      }
    }
    return best;
  }

  /** Writes some of the nodes into one new block, and leaves stubs in their places. */
  private void moveOut(Node[] nodes, int group) {
    BlockWriter writer = Blocks.writable(blocks);
    int block = writer.allocate();
    ByteBuffer out = blocks.newBuffer();
    int at = Layout.FIRST_NODE;
    for (int index = 0; index < nodes.length; index++) {
      if ((group >> index & 1) != 0 && nodes[index].bytes() > 0) {
        int end = encode(nodes[index], out, at);
        nodes[index] = new Stub(block, at);
        at = end;
      }
    }
    writer.write(block, out.putChar(Layout.USED, (char) at));
  }

  /** Writes a node and its children on the heap at an offset, and returns the offset after them. */
  private static int encode(Node node, ByteBuffer out, int at) {
    if (node instanceof Leaf leaf) {
      leaf.chains().write(out, at, Layout.LEAF_BODY);
      return at + leaf.bytes();
    }
    Branch branch = (Branch) node;
    out.putChar(at + Layout.IS_BRANCH, (char) 1);
    out.putDouble(at + Layout.SPLIT_X, branch.splitX).putDouble(at + Layout.SPLIT_Y, branch.splitY);
    branch.tags.write(out, at, Layout.BRANCH_BODY);
    int end = at + Layout.BRANCH_BODY + branch.tags.inline().length;
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      Node child = branch.children[quadrant];
      int offsetAt = at + Layout.CHILD_OFFSETS + Character.BYTES * quadrant;
      if (child instanceof Stub stub) {
        out.putInt(at + Layout.CHILD_BLOCKS + Integer.BYTES * quadrant, stub.block());
        out.putChar(offsetAt, (char) stub.offset());
      } else if (child.bytes() > 0) {
        out.putChar(offsetAt, (char) end);
        end = encode(child, out, end);
      }
    }
    return end;
  }

  private static Node decode(BlockView view, int at) {
    if (view.getUnsignedShort(at + Layout.IS_BRANCH) == 0) {
      return new Leaf(Body.read(view, at, Layout.LEAF_BODY));
    }
    Branch branch =
        new Branch(view.getDouble(at + Layout.SPLIT_X), view.getDouble(at + Layout.SPLIT_Y));
    branch.tags = Body.read(view, at, Layout.BRANCH_BODY);
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      int block = view.getInt(at + Layout.CHILD_BLOCKS + Integer.BYTES * quadrant);
      int offset = view.getUnsignedShort(at + Layout.CHILD_OFFSETS + Character.BYTES * quadrant);
      if (offset != 0) {
        branch.children[quadrant] =
            block == BlockReader.NONE ? decode(view, offset) : new Stub(block, offset);
      }
    }
    return branch;
  }
}
