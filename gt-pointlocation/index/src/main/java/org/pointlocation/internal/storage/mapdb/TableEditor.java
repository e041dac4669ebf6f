package org.pointlocation.internal.storage.mapdb;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's changes to the {@link BlockTable}, and the block numbers that it hands out. The
 * changed leaves stay on the heap until the commit, at eight bytes a block.
 */
final class TableEditor {
  /** The entry of a block that is allocated but has no page. */
  static final long UNPLACED = -1;

  private final BlockTable base;
  private final PageAllocator pages;
  private long[] @Nullable [] leaves = new long[1][];
  private int highestBlock;
  private int firstFreeBlock;

  TableEditor(BlockTable base, PageAllocator pages) {
    this.base = base;
    this.pages = pages;
    highestBlock = base.commit().highestBlock();
    firstFreeBlock = base.commit().firstFreeBlock();
  }

  int highestBlock() {
    return highestBlock;
  }

  int firstFreeBlock() {
    return firstFreeBlock;
  }

  /** Whether the transaction has changed the leaf that holds a block's entry. */
  boolean isNearChange(int block) {
    int index = block >>> BlockTable.SHIFT;
    return index < leaves.length && leaves[index] != null;
  }

  /** The entry of an allocated block. */
  long entry(int block) {
    boolean known = block > 0 && block <= highestBlock;
    long entry = known ? leafOf(block)[block & BlockTable.MASK] : 0;
    if (Pages.pageOf(entry) == 0) {
      throw new IllegalStateException("Block " + block + " is not allocated");
    }
    return entry;
  }

  int allocate() {
    int block = firstFreeBlock;
    if (block == 0) {
      block = Math.incrementExact(highestBlock);
      highestBlock = block;
    } else {
      firstFreeBlock = (int) leafOf(block)[block & BlockTable.MASK];
    }
    set(block, UNPLACED);
    return block;
  }

  /** Takes an allocated block's page away, if it has one. */
  void unplace(int block) {
    long entry = entry(block);
    if (entry != UNPLACED) {
      pages.release(Pages.pageOf(entry));
      set(block, UNPLACED);
    }
  }

  /** Writes an unplaced block to a page. */
  void place(int block, byte[] content) {
    set(block, pages.store(content));
  }

  void free(int block) {
    unplace(block);
    set(block, Pages.pointer(0, firstFreeBlock));
    firstFreeBlock = block;
  }

  private void set(int block, long entry) {
    leafOf(block)[block & BlockTable.MASK] = entry;
  }

  private long[] leafOf(int block) {
    int index = block >>> BlockTable.SHIFT;
    if (index >= leaves.length) {
      leaves = Arrays.copyOf(leaves, 2 * index);
    }
    long[] leaf = leaves[index];
    if (leaf == null) {
      leaf = takeOver(0, index);
      leaves[index] = leaf;
    }
    return leaf;
  }

  /** The entries of a table page that is going to be replaced, or is new. */
  private long[] takeOver(int level, int index) {
    long[] entries = new long[BlockTable.FAN_OUT];
    if (index < base.width(level)) {
      int page = base.page(level, index);
      base.mapping().slice(page).asLongBuffer().get(entries);
      pages.release(page);
    } else if (index == 0 && level == BlockTable.levels(base.commit().highestBlock())) {
      entries[0] = base.commit().table();
    }
    return entries;
  }

  /** Writes the changed leaves and the pages above them, and returns the pointer to the top. */
  long write() {
    Map<Integer, long[]> changed = new TreeMap<>();
    for (int index = 0; index < leaves.length; index++) {
      long[] leaf = leaves[index];
      if (leaf != null) {
        requirePlaced(index, leaf);
        changed.put(index, leaf);
      }
    }
    long top = base.commit().table();
    byte[] page = new byte[Pages.SIZE];
    int levels = BlockTable.levels(highestBlock);
    for (int level = 0; level < levels; level++) {
      int above = level + 1;
      Map<Integer, long[]> parents = new HashMap<>();
      for (Map.Entry<Integer, long[]> node : changed.entrySet()) {
        Pages.wrap(page).asLongBuffer().put(node.getValue());
        top = pages.store(page);
        if (above < levels) {
          int index = node.getKey();
          long[] parent =
              parents.computeIfAbsent(index >>> BlockTable.SHIFT, i -> takeOver(above, i));
          parent[index & BlockTable.MASK] = top;
        }
      }
      changed = parents;
    }
    return top;
  }

  private static void requirePlaced(int index, long[] leaf) {
    for (int i = 0; i < leaf.length; i++) {
      if (leaf[i] == UNPLACED) {
        int block = (index << BlockTable.SHIFT) + i;
        throw new IllegalStateException("Block " + block + " was allocated and never written");
      }
    }
  }

  /** The table that readers of the new commit use. */
  BlockTable publish(CommitRecord commit, Mapping mapping) {
    BlockTable next = base.successor(commit, mapping);
    for (int index = 0; index < leaves.length; index++) {
      long[] leaf = leaves[index];
      if (leaf != null) {
        next.inherit(index, leaf);
      }
    }
    return next;
  }
}
