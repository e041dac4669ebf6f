package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * One put or removal in a {@link LongTree}. Each level hands its changed node, unwritten, to the
 * level above, which cuts it, merges it or just writes it.
 */
final class TreeUpdate {
  /** A node that shrinks below this part of a block joins a neighbour, if the two fit one block. */
  private static final int SPARSE_DIVISOR = 3;

  private final BlockWriter blocks;
  private final long key;
  private final byte @Nullable [] value;

  /** Whether the key is above all that the descent has seen. */
  private boolean ascending = true;

  private boolean shrinks;
  private int sizeChange;

  /** Prepares to give the key a value, or with null to remove it. */
  TreeUpdate(BlockWriter blocks, long key, byte @Nullable [] value) {
    this.blocks = blocks;
    this.key = key;
    this.value = value;
  }

  /** Makes the change, and tells whether the number of keys changed. */
  boolean apply(int root) {
    long size = NodeFormat.treeSize(view(root));
    Node top = change(root);
    if (top != null) {
      writeRoot(blocks, root, fitRoot(top), size + sizeChange);
    } else if (sizeChange != 0) {
      ByteBuffer content = blocks.copy(root);
      NodeFormat.putTreeSize(content, size + sizeChange);
      blocks.write(root, content);
    }
    return sizeChange != 0;
  }

  static void writeRoot(BlockWriter blocks, int root, Node top, long size) {
    ByteBuffer content = NodeFormat.encode(top, blocks.newBuffer());
    NodeFormat.putTreeSize(content, size);
    blocks.write(root, content);
  }

  /** Changes a subtree. Returns its top node if that has to be written. */
  private @Nullable Node change(int block) {
    BlockView view = view(block);
    if (NodeFormat.level(view) == 0) {
      return changeLeaf(view);
    }
    int index = NodeFormat.route(view, key);
    int childBlock = NodeFormat.child(view, index);
    boolean belowBound = value != null && key < NodeFormat.key(view, index);
    ascending &= index == NodeFormat.count(view) - 1;
    Node child = change(childBlock);
    if (child == null) {
      return belowBound ? withLowerBound(read(block), childBlock) : null;
    }
    if (belowBound || child.count() == 0 || child.weight() > blocks.blockSize()) {
      return read(block).replace(index, index + 1, store(child, childBlock));
    }
    if (shrinks && child.weight() < blocks.blockSize() / SPARSE_DIVISOR) {
      Node parent = merge(read(block), index, child);
      if (parent != null) {
        return parent;
      }
    }
    blocks.write(childBlock, NodeFormat.encode(child, blocks.newBuffer()));
    return null;
  }

  private Node withLowerBound(Node parent, int firstChild) {
    return parent.replace(0, 1, new Node(parent.level()).addChild(key, firstChild));
  }

  private @Nullable Node changeLeaf(BlockView view) {
    int floor = NodeFormat.floor(view, key);
    boolean found = floor >= 0 && NodeFormat.key(view, floor) == key;
    if (!found && value == null) {
      return null;
    }
    ascending &= !found && floor == NodeFormat.count(view) - 1;
    sizeChange = (value == null ? 0 : 1) - (found ? 1 : 0);
    Node leaf = Node.decode(view);
    byte[] old = found ? NodeFormat.stored(view, floor) : new byte[0];
    boolean wasStub = found && leaf.isStub(floor);
    List<Integer> oldChain = wasStub ? Overflow.chain(blocks, old) : List.of();
    boolean stub = value != null && value.length > Overflow.maxInlineBytes(blocks);
    if (!stub) {
      oldChain.forEach(blocks::free);
    }
    Node entry = new Node(0);
    if (value != null) {
      byte[] stored = stub ? Overflow.write(blocks, value, oldChain) : value;
      if (found && stub == wasStub && Arrays.equals(stored, old)) {
        return null;
      }
      entry.add(key, stored, stub);
    }
    shrinks = value == null || entry.start(1) < old.length;
    return leaf.replace(found ? floor : floor + 1, floor + 1, entry);
  }

  /** Joins a child with a neighbour and returns the new parent, or null if neither has room. */
  private @Nullable Node merge(Node parent, int index, Node child) {
    for (int left = Math.max(0, index - 1); left <= index && left + 1 < parent.count(); left++) {
      Node first = left == index ? child : read(parent.child(left));
      Node second = left == index ? read(parent.child(left + 1)) : child;
      Node joined = first.replace(first.count(), first.count(), second);
      if (joined.weight() <= blocks.blockSize()) {
        blocks.free(parent.child(left + 1));
        return parent.replace(left, left + 2, store(joined, parent.child(left)));
      }
    }
    return null;
  }

  /** Writes a node's pieces, the first to the node's own block. Returns their parent's entries. */
  private Node store(Node node, int ownBlock) {
    Node entries = new Node(node.level() + 1);
    for (Node piece : node.cut(blocks.blockSize(), ascending)) {
      int block = entries.count() == 0 ? ownBlock : blocks.allocate();
      blocks.write(block, NodeFormat.encode(piece, blocks.newBuffer()));
      entries.addChild(piece.key(0), block);
    }
    if (entries.count() == 0) {
      blocks.free(ownBlock);
    }
    return entries;
  }

  /** Adds levels above a top node that is too large, and drops those that have one child. */
  private Node fitRoot(Node changed) {
    Node top = changed;
    while (top.weight() > blocks.blockSize()) {
      top = store(top, blocks.allocate());
    }
    while (top.level() > 0 && top.count() == 1) {
      int only = top.child(0);
      top = read(only);
      blocks.free(only);
    }
    return top;
  }

  private Node read(int block) {
    return Node.decode(view(block));
  }

  private BlockView view(int block) {
    BlockView view = new BlockView();
    blocks.view(block, view);
    return view;
  }
}
