package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * Reads numbered blocks of one size. Numbers are positive, and all values are little-endian.
 *
 * <p>Content is lent, not copied. Callers never change it, and it is valid until the block is next
 * written or freed, or its snapshot is closed.
 */
public interface BlockReader {
  /** The number that no block has. */
  int NONE = 0;

  /** The bytes of each block that a structure may use. */
  int blockSize();

  /** Points the view at a block's content, without allocating. */
  void view(int block, BlockView view);

  /** Where structures on these blocks put the temporary files of their sorts. */
  default Path scratchFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** A block's content, from position 0 to {@link #blockSize}. */
  default ByteBuffer read(int block) {
    BlockView view = new BlockView();
    view(block, view);
    return view.slice(blockSize());
  }

  /** A zeroed buffer of one block. */
  default ByteBuffer newBuffer() {
    return ByteBuffer.allocate(blockSize()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A copy of a block that the caller may change and write back. */
  default ByteBuffer copy(int block) {
    return newBuffer().put(0, read(block), 0, blockSize());
  }
}
