package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Blocks on the heap, with no commits. It refuses any use of a block that is not allocated. */
public final class MemoryBlocks implements BlockWriter {
  private final int blockSize;
  private final Map<Integer, ByteBuffer> contents = new HashMap<>();
  private final BitSet allocated = new BitSet();
  private final Deque<Integer> freed = new ArrayDeque<>();
  private int highest;

  public MemoryBlocks(int blockSize) {
    this.blockSize = blockSize;
  }

  @Override
  public int blockSize() {
    return blockSize;
  }

  @Override
  public void view(int block, BlockView view) {
    ByteBuffer content = contents.get(block);
    if (content == null) {
      throw new IllegalStateException("Block " + block + " has no content");
    }
    view.show(content, 0);
  }

  @Override
  public int allocate() {
    int block = freed.isEmpty() ? ++highest : freed.pop();
    allocated.set(block);
    return block;
  }

  @Override
  public void write(int block, ByteBuffer content) {
    requireAllocated(block);
    contents.put(block, newBuffer().put(0, content.duplicate().clear(), 0, blockSize));
  }

  @Override
  public void free(int block) {
    requireAllocated(block);
    allocated.clear(block);
    contents.remove(block);
    freed.push(block);
  }

  /** The numbers in use. */
  public BitSet allocated() {
    return (BitSet) allocated.clone();
  }

  /** An independent copy. Contents are shared, since a write replaces them whole. */
  public MemoryBlocks fork() {
    MemoryBlocks fork = new MemoryBlocks(blockSize);
    fork.contents.putAll(contents);
    fork.allocated.or(allocated);
    fork.freed.addAll(freed);
    fork.highest = highest;
    return fork;
  }

  private void requireAllocated(int block) {
    if (!allocated.get(block)) {
      throw new IllegalStateException("Block " + block + " is not allocated");
    }
  }
}
