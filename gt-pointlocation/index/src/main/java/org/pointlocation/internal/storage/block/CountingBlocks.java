package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Measures an operation in the paper's cost model: the distinct blocks that it reads and writes,
 * starting from a cold cache. It belongs to one thread.
 */
public final class CountingBlocks implements BlockWriter {
  private final BlockReader blocks;
  private Set<Integer> read = new HashSet<>();
  private Set<Integer> written = new HashSet<>();

  /** Counts the use of {@code blocks}, which need to be a writer only if they are changed. */
  public CountingBlocks(BlockReader blocks) {
    this.blocks = blocks;
  }

  /** Starts a new operation. */
  public void reset() {
    read = new HashSet<>();
    written = new HashSet<>();
  }

  /** The blocks that the operation read before it had written them. */
  public int reads() {
    return read.size();
  }

  public int writes() {
    return written.size();
  }

  @Override
  public int blockSize() {
    return blocks.blockSize();
  }

  @Override
  public Path scratchFolder() {
    return blocks.scratchFolder();
  }

  @Override
  public void view(int block, BlockView view) {
    if (!written.contains(block)) {
      read.add(block);
    }
    blocks.view(block, view);
  }

  @Override
  public int allocate() {
    return Blocks.writable(blocks).allocate();
  }

  @Override
  public void write(int block, ByteBuffer content) {
    written.add(block);
    Blocks.writable(blocks).write(block, content);
  }

  @Override
  public void free(int block) {
    Blocks.writable(blocks).free(block);
  }
}
