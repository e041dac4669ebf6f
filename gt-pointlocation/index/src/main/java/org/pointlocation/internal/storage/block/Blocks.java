package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;

/** Helpers for structures that open on a snapshot or on a transaction alike. */
public final class Blocks {
  private Blocks() {}

  /** Fills a buffer of one block with zeros, so that it can be written again. */
  public static ByteBuffer zeroed(ByteBuffer block) {
    for (block.clear(); block.remaining() >= Long.BYTES; ) {
      block.putLong(0);
    }
    while (block.hasRemaining()) {
      block.put((byte) 0);
    }
    return block.clear();
  }

  /** The writer behind a structure that is about to change. */
  public static BlockWriter writable(BlockReader blocks) {
    if (blocks instanceof BlockWriter writer) {
      return writer;
    }
    throw new IllegalStateException("A structure opened on a snapshot cannot be changed");
  }
}
