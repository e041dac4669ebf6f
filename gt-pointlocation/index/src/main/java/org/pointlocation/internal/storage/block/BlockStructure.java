package org.pointlocation.internal.storage.block;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** Anything that lives in blocks, and can account for them and check itself. */
public interface BlockStructure {
  /** Reports each block that the structure owns, once. */
  void forEachBlock(IntConsumer action);

  /**
   * Verifies the invariants that the structure's class comment states.
   *
   * @throws IllegalStateException naming the first one that does not hold
   */
  void check();

  /** Frees every block. The structure must not be used afterwards. */
  default void destroy(BlockWriter blocks) {
    BitSet owned = new BitSet();
    forEachBlock(owned::set);
    owned.stream().forEach(blocks::free);
  }

  /** Fails a {@link #check} unless the invariant holds. */
  static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new IllegalStateException("Broken invariant: " + invariant);
    }
  }
}
