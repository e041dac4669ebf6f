package org.pointlocation.internal.layer.attribute;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.attribute.KeyNode.Entry;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A B+tree that holds a set of short byte strings in unsigned order. A key must take at most a
 * fifth of a block. Threads may share one that is opened on a snapshot. {@link KeyNode} gives the
 * layout.
 *
 * <p>Invariants: the root block holds the top node; all leaves are at one depth; keys ascend; the
 * key of an inner entry other than the first is at most every key below it, and above every key
 * below the entry before; only the root may be empty, and an inner root has two children or more.
 *
 * <p>Cost: a search reads one block a level, in place. A change writes its leaf; splits and merges
 * add a few blocks a level.
 */
final class KeyTree implements BlockStructure {
  private final BlockReader blocks;
  private final int root;

  KeyTree(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
  }

  /**
   * Makes a tree of distinct, ascending keys, writing each block once, and returns its root block.
   */
  static int build(BlockWriter blocks, Iterable<byte[]> keys) {
    Iterator<Entry> entries =
        StreamSupport.stream(keys.spliterator(), false)
            .map(key -> new Entry(key, BlockReader.NONE))
            .iterator();
    for (int level = 0; ; level++) {
      List<Entry> nodes = pack(blocks, level, entries);
      if (nodes.size() == 1) {
        return nodes.get(0).child();
      }
      entries = nodes.iterator();
    }
  }

  /** Fills the nodes of one level, and returns their entries for the level above. */
  private static List<Entry> pack(BlockWriter blocks, int level, Iterator<Entry> entries) {
    List<Entry> nodes = new ArrayList<>();
    Entry next = entries.hasNext() ? entries.next() : null;
    do {
      byte[] first = next == null ? new byte[0] : next.key();
      List<Entry> node = new ArrayList<>();
      int room = blocks.blockSize() - KeyNode.HEADER_BYTES;
      for (;
          next != null && next.bytes() <= room;
          next = entries.hasNext() ? entries.next() : null) {
        node.add(next);
        room -= next.bytes();
      }
      nodes.add(new Entry(first, blocks.add(KeyNode.encode(blocks, level, node))));
    } while (next != null);
    return nodes;
  }

  void add(byte[] key) {
    new KeyUpdate(Blocks.writable(blocks), key, true).apply(root);
  }

  void remove(byte[] key) {
    new KeyUpdate(Blocks.writable(blocks), key, false).apply(root);
  }

  /** The keys from the first that is at least {@code key}. The tree must not change meanwhile. */
  Cursor from(byte[] key) {
    return new Cursor(key);
  }

  /** The greatest key below the given one, or null. */
  byte @Nullable [] lower(byte[] key) {
    return lower(root, key);
  }

  private byte @Nullable [] lower(int block, byte[] key) {
    KeyNode node = new KeyNode(blocks, block);
    if (node.level() == 0) {
      int index = node.ceiling(key) - 1;
      return index < 0 ? null : node.key(index);
    }
    int index = node.route(key);
    byte[] found = lower(node.child(index), key);
    return found != null || index == 0 ? found : lower(node.child(index - 1), key);
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    forEachBlock(root, action);
  }

  private void forEachBlock(int block, IntConsumer action) {
    KeyNode node = new KeyNode(blocks, block);
    for (int index = 0; node.level() > 0 && index < node.count(); index++) {
      forEachBlock(node.child(index), action);
    }
    action.accept(block);
  }

  @Override
  public void check() {
    KeyNode top = new KeyNode(blocks, root);
    require(top.level() == 0 || top.count() > 1, "an inner root branches");
    check(top, new byte[0], null);
  }

  /**
   * Checks a subtree whose keys must be at least {@code least}, and below {@code limit} if there is
   * one.
   */
  private void check(KeyNode node, byte[] least, byte @Nullable [] limit) {
    for (int index = 0; index < node.count(); index++) {
      byte[] key = node.level() > 0 && index == 0 ? least : node.key(index);
      byte[] next = index + 1 < node.count() ? node.key(index + 1) : limit;
      require(
          Arrays.compareUnsigned(least, key) <= 0
              && (next == null || Arrays.compareUnsigned(key, next) < 0),
          "the keys of an attribute index ascend");
      if (node.level() > 0) {
        KeyNode child = new KeyNode(blocks, node.child(index));
        require(child.level() == node.level() - 1, "all leaves are at one depth");
        require(child.count() > 0, "only the root may be empty");
        check(child, key, next);
      }
    }
  }

  /** Walks keys in ascending order, and belongs to one thread. */
  final class Cursor {
    private @Nullable KeyNode leaf;
    private int index;

    private Cursor(byte[] from) {
      seek(root, from);
    }

    /** The next key, or null after the last. */
    byte @Nullable [] next() {
      if (leaf != null && index == leaf.count()) {
        byte[] last = leaf.key(index - 1);
        seek(root, Arrays.copyOf(last, last.length + 1));
      }
      return leaf == null ? null : leaf.key(index++);
    }

    private boolean seek(int block, byte[] key) {
      KeyNode node = new KeyNode(blocks, block);
      if (node.level() > 0) {
        int at = node.route(key);
        return seek(node.child(at), key)
            || (at + 1 < node.count() && seek(node.child(at + 1), key));
      }
      index = node.ceiling(key);
      leaf = index < node.count() ? node : null;
      return leaf != null;
    }
  }
}
