package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;

/** Allocates, overwrites and frees blocks, and reads its own writes. It belongs to one thread. */
public interface BlockWriter extends BlockReader {
  /** Reserves a number. The block must be written before it is read or committed. */
  int allocate();

  /**
   * Replaces a block with a copy of the buffer's first {@link #blockSize} bytes, wherever the
   * buffer's position stands.
   */
  void write(int block, ByteBuffer content);

  /** Gives a block back. Its number may be allocated again at once. */
  void free(int block);

  /** Allocates a block, writes it, and returns its number. */
  default int add(ByteBuffer content) {
    int block = allocate();
    write(block, content);
    return block;
  }
}
