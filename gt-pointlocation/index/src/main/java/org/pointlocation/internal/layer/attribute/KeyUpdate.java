package org.pointlocation.internal.layer.attribute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.attribute.KeyNode.Entry;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * One addition or removal in a {@link KeyTree}. Each level hands its changed entries, unwritten, to
 * the level above, which splits them, merges them with a neighbour's or just writes them.
 */
@SuppressWarnings("ArrayRecordComponent") // Updates are never compared.
record KeyUpdate(BlockWriter blocks, byte[] key, boolean adds) {
  /** A node that shrinks below this part of a block joins a neighbour, if the two fit one block. */
  private static final int SPARSE_DIVISOR = 3;

  void apply(int root) {
    KeyNode top = new KeyNode(blocks, root);
    int level = top.level();
    List<Entry> entries = change(top);
    if (entries == null) {
      return;
    }
    if (!fits(entries)) {
      entries = split(level++, entries, blocks.allocate());
    }
    while (level > 0 && entries.size() == 1) {
      int only = entries.get(0).child();
      entries = new KeyNode(blocks, only).entries();
      blocks.free(only);
      level--;
    }
    write(root, level, entries);
  }

  /** Changes a subtree. Returns the entries of its top node, if that has to be written. */
  private @Nullable List<Entry> change(KeyNode node) {
    if (node.level() == 0) {
      return changeLeaf(node);
    }
    int index = node.route(key);
    int block = node.child(index);
    int level = node.level() - 1;
    List<Entry> child = change(new KeyNode(blocks, block));
    if (child == null) {
      return null;
    }
    boolean sparse = !adds && KeyNode.bytes(child) < blocks.blockSize() / SPARSE_DIVISOR;
    if (fits(child) && !sparse) {
      write(block, level, child);
      return null;
    }
    List<Entry> entries = node.entries();
    if (child.isEmpty()) {
      blocks.free(entries.remove(index).child());
    } else if (!sparse) {
      entries.add(index + 1, split(level, child, block).get(1));
    } else if (!merge(entries, index, level, child)) {
      write(block, level, child);
      return null;
    }
    return entries;
  }

  private @Nullable List<Entry> changeLeaf(KeyNode leaf) {
    int index = leaf.ceiling(key);
    boolean found = index < leaf.count() && Arrays.equals(leaf.key(index), key);
    if (found == adds) {
      return null;
    }
    List<Entry> entries = leaf.entries();
    if (adds) {
      entries.add(index, new Entry(key, BlockReader.NONE));
    } else {
      entries.remove(index);
    }
    return entries;
  }

  /**
   * Writes the first half to the block and the rest to a new one, and returns the entries for both.
   */
  private List<Entry> split(int level, List<Entry> entries, int block) {
    int at = 0;
    for (int left = KeyNode.bytes(entries) / 2; left > entries.get(at).bytes(); at++) {
      left -= entries.get(at).bytes();
    }
    int second = blocks.allocate();
    write(block, level, entries.subList(0, at));
    write(second, level, entries.subList(at, entries.size()));
    return List.of(
        new Entry(entries.get(0).key(), block), new Entry(entries.get(at).key(), second));
  }

  /** Joins a child with a neighbour, and tells whether one had room. */
  private boolean merge(List<Entry> parent, int index, int level, List<Entry> child) {
    for (int left = Math.max(0, index - 1); left <= index && left + 1 < parent.size(); left++) {
      Entry right = parent.get(left + 1);
      List<Entry> joined =
          new ArrayList<>(
              left == index ? child : new KeyNode(blocks, parent.get(left).child()).entries());
      int seam = joined.size();
      joined.addAll(left == index ? new KeyNode(blocks, right.child()).entries() : child);
      if (level > 0) {
        // A node's first key bounds nothing, so the parent's takes its place.
        joined.set(seam, new Entry(right.key(), joined.get(seam).child()));
      }
      if (fits(joined)) {
        write(parent.get(left).child(), level, joined);
        blocks.free(parent.remove(left + 1).child());
        return true;
      }
    }
    return false;
  }

  private boolean fits(List<Entry> entries) {
    return KeyNode.bytes(entries) <= blocks.blockSize();
  }

  private void write(int block, int level, List<Entry> entries) {
    blocks.write(block, KeyNode.encode(blocks, level, entries));
  }
}
