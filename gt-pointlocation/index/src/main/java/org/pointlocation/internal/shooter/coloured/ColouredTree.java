package org.pointlocation.internal.shooter.coloured;

import static org.pointlocation.internal.shooter.coloured.Branch.Field.HEIGHT;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * The coloured B-tree: keys that each have colours and an int, searched for the nearest key with
 * one of some colours. Searches and updates cost O(log_B n) blocks, in linear space.
 *
 * <p>Nodes are {@link Branch}es. Invariants: all leaves are at one depth; an inner entry has its
 * child's lowest possible key and exactly the colours found below it; no stored key is without
 * colours. The paper also keeps each colour's extremes, so as to follow one path. Without them a
 * search follows two at most: the key's own, and one that is sure to succeed.
 */
public final class ColouredTree implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final int keyBytes;
  private final int capacity;

  public ColouredTree(BlockReader blocks, int root, int keyBytes, int capacity) {
    this.blocks = blocks;
    this.root = root;
    this.keyBytes = keyBytes;
    this.capacity = capacity;
  }

  /** Makes an empty tree, for any parameters, and returns its root. */
  public static int create(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer());
  }

  /** The nearest key that has one of the colours, be it the given key itself. */
  public @Nullable Match<byte[]> find(byte[] key, Colours wanted, Direction direction) {
    return find(node(root), key, wanted, direction);
  }

  private @Nullable Match<byte[]> find(
      Branch node, byte[] key, Colours wanted, Direction direction) {
    boolean leaf = node.get(HEIGHT) == 0;
    int start = node.floor(key);
    if (direction == Direction.FORWARD) {
      start = leaf ? node.ceiling(key) : Math.max(start, 0);
    }
    for (int index = node.find(start, wanted, direction);
        index >= 0;
        index = node.find(index + direction.step(), wanted, direction)) {
      Match<byte[]> match =
          leaf
              ? new Match<>(node.key(index), node.value(index))
              : find(node(node.value(index)), key, wanted, direction);
      if (match != null) {
        return match;
      }
    }
    return null;
  }

  /** Gives a key more colours and a value, storing it if it is new. */
  public void add(byte[] key, Colours colours, int value) {
    Branch top = node(root);
    add(top, key, colours, value);
    if (top.count() > capacity) {
      Branch only = Branch.allocate(blocks, keyBytes);
      only.set(HEIGHT, top.get(HEIGHT));
      top.moveTail(0, only);
      top.set(HEIGHT, only.get(HEIGHT) + 1);
      top.insertChild(0, new byte[keyBytes], only);
      store(top, 0, only);
    }
    top.write();
  }

  private void add(Branch node, byte[] key, Colours colours, int value) {
    if (node.get(HEIGHT) > 0) {
      int index = node.floor(key);
      Branch child = node(node.value(index));
      add(child, key, colours, value);
      store(node, index, child);
      return;
    }
    Colours all = colours;
    int index = node.indexOf(key);
    if (index >= 0) {
      all = all.union(node.colours(index));
      node.remove(index);
    }
    if (!all.isEmpty()) {
      node.insert(node.ceiling(key), key, all, value);
    }
  }

  /** Takes colours from a key, and drops the key with its last colour. */
  public void remove(byte[] key, Colours colours) {
    Branch top = node(root);
    remove(top, key, colours);
    while (top.get(HEIGHT) > 0 && top.count() == 1) {
      Branch only = node(top.value(0));
      top.remove(0);
      top.set(HEIGHT, only.get(HEIGHT));
      only.moveTail(0, top);
      only.free();
    }
    top.write();
  }

  private void remove(Branch node, byte[] key, Colours colours) {
    if (node.get(HEIGHT) > 0) {
      int index = node.floor(key);
      Branch child = node(node.value(index));
      remove(child, key, colours);
      if (child.count() > capacity / 4 || node.count() == 1) {
        store(node, index, child);
      } else if (index > 0) {
        join(node, index - 1, node(node.value(index - 1)), child);
      } else {
        join(node, 0, child, node(node.value(1)));
      }
      return;
    }
    int index = node.indexOf(key);
    if (index >= 0) {
      node.setColours(index, node.colours(index).minus(colours));
      if (node.colours(index).isEmpty()) {
        node.remove(index);
      }
    }
  }

  /** Merges two neighbours, or writes them as they are if one block cannot hold both. */
  private void join(Branch parent, int index, Branch left, Branch right) {
    if (left.count() + right.count() <= capacity) {
      right.moveTail(0, left);
      right.free();
      parent.remove(index + 1);
    } else {
      store(parent, index + 1, right);
    }
    store(parent, index, left);
  }

  /** Writes a changed child, in two halves if it is too full, and updates its parent's copy. */
  private void store(Branch parent, int index, Branch child) {
    if (child.count() > capacity) {
      Branch upper = Branch.allocate(blocks, keyBytes);
      upper.set(HEIGHT, child.get(HEIGHT));
      child.moveTail(child.count() / 2, upper);
      upper.write();
      parent.insertChild(index + 1, upper.key(0), upper);
    }
    child.write();
    parent.setColours(index, child.union());
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    forEachBlock(node(root), action);
  }

  private void forEachBlock(Branch node, IntConsumer action) {
    action.accept(node.block());
    for (int index = 0; node.get(HEIGHT) > 0 && index < node.count(); index++) {
      forEachBlock(node(node.value(index)), action);
    }
  }

  @Override
  public void check() {
    check(node(root), new byte[keyBytes], null);
  }

  private void check(Branch node, byte[] fence, byte @Nullable [] nextFence) {
    int count = node.count();
    require(count <= capacity, "a node is within its capacity");
    node.checkOrder();
    require(node.ceiling(fence) == 0, "a node's keys start at its fence");
    require(nextFence == null || node.ceiling(nextFence) == count, "keys end at the next fence");
    require(node.get(HEIGHT) == 0 || node.indexOf(fence) == 0, "a first child shares the fence");
    for (int index = 0; index < count; index++) {
      if (node.get(HEIGHT) == 0) {
        require(!node.colours(index).isEmpty(), "every key has a colour");
        continue;
      }
      Branch child = node(node.value(index));
      require(child.get(HEIGHT) == node.get(HEIGHT) - 1, "leaves are at one depth");
      require(child.union().equals(node.colours(index)), "an entry has its child's colours");
      check(child, node.key(index), index + 1 < count ? node.key(index + 1) : nextFence);
    }
  }

  private Branch node(int block) {
    return Branch.read(blocks, block, keyBytes);
  }
}
