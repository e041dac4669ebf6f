package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Lets several threads use one writer, a call at a time, each on blocks of its own. Nothing may use
 * that writer directly meanwhile.
 */
public final class LockedBlocks implements BlockWriter {
  private final BlockWriter blocks;

  public LockedBlocks(BlockWriter blocks) {
    this.blocks = blocks;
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
  public synchronized void view(int block, BlockView view) {
    blocks.view(block, view);
  }

  @Override
  public synchronized int allocate() {
    return blocks.allocate();
  }

  @Override
  public synchronized void write(int block, ByteBuffer content) {
    blocks.write(block, content);
  }

  @Override
  public synchronized void free(int block) {
    blocks.free(block);
  }
}
