package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Allocates, overwrites and frees blocks, and reads its own writes. It belongs to one thread. */
public interface BlockWriter extends BlockReader {
  /** Reserves a number. The block must be written before it is read or committed. */
  int allocate();

  /**
   * Replaces a block with a copy of the buffer's first {@link #blockSize} bytes, wherever the
   * buffer's position stands.
   */
  void write(int block, ByteBuffer content);

  /**
   * Changes a few bytes of a block, by absolute puts on a buffer of its content. A writer may lend
   * its own copy for that, so that many small changes of one block copy it only once.
   */
  default void change(int block, Consumer<ByteBuffer> change) {
    ByteBuffer content = copy(block);
    change.accept(content);
    write(block, content);
  }

  /** Gives a block back. Its number may be allocated again at once. */
  void free(int block);

  /** Allocates a block, writes it, and returns its number. */
  default int add(ByteBuffer content) {
    int block = allocate();
    write(block, content);
    return block;
  }
}
