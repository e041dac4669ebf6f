package org.pointlocation.internal.layer.cell;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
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
          parent.takenWith[quadrant] |= 1 << sibling;
        }
      }
      Blocks.writable(blocks).free(wanted.block());
    }
    return parent.children[quadrant];
  }

  /** Makes a branch fit a block, given that each of its children does. */
  void pack(Branch branch) {
    putBack(branch);
    if (branch.bytes() > capacity) {
      shed(branch);
    }
    Arrays.fill(branch.takenWith, 0);
  }

  /** Moves children out, regrouped with those whose blocks are less than half full. */
  private void shed(Branch branch) {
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

  /**
   * Returns the siblings that were taken from one block to one block, if they still suit it. Else
   * every edit would cut its whole path anew, and other paths would get longer with time.
   */
  private void putBack(Branch branch) {
    for (int group : branch.takenWith) {
      int bytes = 0;
      for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
        bytes += (group >> quadrant & 1) * branch.children[quadrant].bytes();
      }
      if (bytes > capacity / KEPT_SHARE && bytes <= capacity) {
        moveOut(branch.children, group);
      }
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
    int[] members =
        IntStream.range(0, nodes.length)
            .filter(index -> (group >> index & 1) != 0 && nodes[index].bytes() > 0)
            .toArray();
    Encoder encoder =
        new Encoder(
            blocks.newBuffer(), Arrays.stream(members).map(index -> nodes[index].bytes()).sum());
    for (int index : members) {
      nodes[index] = new Stub(block, encoder.put(nodes[index]));
    }
    writer.write(block, encoder.out);
  }

  private static Node decode(BlockView view, int at) {
    if (view.getUnsignedShort(at + Layout.IS_BRANCH) == 0) {
      return new Leaf(Body.read(view, at, Layout.LEAF_BODY));
    }
    Branch branch =
        new Branch(view.getDouble(at + Layout.SPLIT_X), view.getDouble(at + Layout.SPLIT_Y));
    branch.tags = Body.read(view, at, Layout.BRANCH_BODY);
    for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
      int block = Layout.childBlock(view, at, quadrant);
      int offset = Layout.childOffset(view, at, quadrant);
      if (offset != 0) {
        branch.children[quadrant] =
            block == BlockReader.NONE ? decode(view, offset) : new Stub(block, offset);
      }
    }
    return branch;
  }

  /**
   * Fills a block with branches from the front and leaves from the back. The branches of a path
   * then share cache lines, where leaves between them would cost a lookup a miss on each level.
   */
  private static final class Encoder {
    private final ByteBuffer out;
    private int front = Layout.FIRST_NODE;
    private int back;

    Encoder(ByteBuffer out, int bytes) {
      this.out = out;
      back = front + bytes;
      out.putChar(Layout.USED, (char) back);
    }

    /** Writes a node and its children on the heap, and returns its offset. */
    int put(Node node) {
      if (node instanceof Leaf leaf) {
        back -= leaf.bytes();
        leaf.chains().write(out, back, Layout.LEAF_BODY);
        return back;
      }
      Branch branch = (Branch) node;
      int at = front;
      front += Layout.BRANCH_BODY + branch.tags.inline().length;
      out.putChar(at + Layout.IS_BRANCH, (char) 1);
      out.putDouble(at + Layout.SPLIT_X, branch.splitX)
          .putDouble(at + Layout.SPLIT_Y, branch.splitY);
      branch.tags.write(out, at, Layout.BRANCH_BODY);
      for (int quadrant = 0; quadrant < Cell.QUADRANTS; quadrant++) {
        Node child = branch.children[quadrant];
        int offsetAt = at + Layout.CHILD_OFFSETS + Character.BYTES * quadrant;
        if (child instanceof Stub stub) {
          out.putInt(at + Layout.CHILD_BLOCKS + Integer.BYTES * quadrant, stub.block());
          out.putChar(offsetAt, (char) stub.offset());
        } else if (child.bytes() > 0) {
          out.putChar(offsetAt, (char) put(child));
        }
      }
      return at;
    }
  }
}
