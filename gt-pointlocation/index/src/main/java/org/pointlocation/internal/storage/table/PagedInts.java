package org.pointlocation.internal.storage.table;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * An unbounded array of ints, all 0 at first, that takes space only where they are not.
 *
 * <p>It is a radix tree. Every block is an int height and then as many int slots as fit: values at
 * height 0, child blocks above. No block but the root is all zeros. An access costs one block per
 * level: two for a million values in 4 KiB blocks.
 */
public final class PagedInts implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final int slots;

  public PagedInts(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.root = root;
    this.slots = blocks.blockSize() / Integer.BYTES - 1;
  }

  public static int create(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer());
  }

  public int get(int index) {
    return get(index, new BlockView());
  }

  /** Reads a value through the caller's view, which it moves. */
  public int get(int index, BlockView view) {
    blocks.view(root, view);
    int height = view.getInt(0);
    long span = span(height);
    if (index >= span * slots) {
      return 0;
    }
    int rest = index;
    for (int stride = (int) span; height > 0; height--, stride /= slots) {
      int child = view.getInt(offset(rest / stride));
      if (child == NONE) {
        return 0;
      }
      rest %= stride;
      blocks.view(child, view);
    }
    return view.getInt(offset(rest));
  }

  public void set(int index, int value) {
    if (get(index) == value) {
      return;
    }
    BlockWriter writer = Blocks.writable(blocks);
    int height = blocks.read(root).getInt(0);
    for (; index >= span(height + 1); height++) {
      ByteBuffer old = blocks.copy(root);
      int below = isEmpty(old) ? NONE : writer.add(old);
      writer.write(root, blocks.newBuffer().putInt(0, height + 1).putInt(offset(0), below));
    }
    set(writer, root, height, index, value);
  }

  /** Returns the block that now stands for the subtree, or NONE if it has become empty. */
  private int set(BlockWriter writer, int block, int height, int index, int value) {
    int stride = (int) span(height);
    int at = offset(index / stride);
    int old = block == NONE ? 0 : blocks.read(block).getInt(at);
    int slot = height == 0 ? value : set(writer, old, height - 1, index % stride, value);
    if (slot == old) {
      return block;
    }
    if (block == NONE) {
      return writer.add(blocks.newBuffer().putInt(0, height).putInt(at, slot));
    }
    writer.change(block, page -> page.putInt(at, slot));
    if (slot == 0 && block != root && isEmpty(blocks.read(block))) {
      writer.free(block);
      return NONE;
    }
    return block;
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    visit(root, action);
  }

  @Override
  public void check() {
    forEachBlock(
        block ->
            BlockStructure.require(
                block == root || !isEmpty(blocks.read(block)), "no page is all zeros"));
  }

  private void visit(int block, IntConsumer action) {
    ByteBuffer page = blocks.copy(block);
    action.accept(block);
    for (int slot = 0; page.getInt(0) > 0 && slot < slots; slot++) {
      if (page.getInt(offset(slot)) != NONE) {
        visit(page.getInt(offset(slot)), action);
      }
    }
  }

  private boolean isEmpty(ByteBuffer page) {
    for (int slot = 0; slot < slots; slot++) {
      if (page.getInt(offset(slot)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The number of values under one slot of a block at this height. */
  private long span(int height) {
    long span = 1;
    for (int level = 0; level < height; level++) {
      span *= slots;
    }
    return span;
  }

  private static int offset(int slot) {
    return Integer.BYTES * (slot + 1);
  }
}
