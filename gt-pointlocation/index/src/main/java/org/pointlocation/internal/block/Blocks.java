package org.pointlocation.internal.block;

/** Helpers for structures that open on a snapshot or on a transaction alike. */
public final class Blocks {
  private Blocks() {}

  /** The writer behind a structure that is about to change. */
  public static BlockWriter writable(BlockReader blocks) {
    if (blocks instanceof BlockWriter writer) {
      return writer;
    }
    throw new IllegalStateException("A structure opened on a snapshot cannot be changed");
  }
}
