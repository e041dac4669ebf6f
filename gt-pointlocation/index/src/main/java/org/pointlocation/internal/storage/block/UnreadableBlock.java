package org.pointlocation.internal.storage.block;

import org.pointlocation.store.StoreException;

/** Thrown by a reader of a damaged file, so that the caller can tell which block is at fault. */
public final class UnreadableBlock extends StoreException {
  private static final long serialVersionUID = 1L;

  private final int block;

  public UnreadableBlock(int block) {
    super("Block " + block + " cannot be read.");
    this.block = block;
  }

  public int block() {
    return block;
  }
}
