package org.pointlocation.internal.shooter.coloured;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.MemoryBlocks;

/** Checks a structure that has its blocks to itself. */
public final class Audit {
  private Audit() {}

  /** Asserts that the invariants hold, and that each allocated block is owned exactly once. */
  public static void assertSound(BlockStructure structure, MemoryBlocks blocks) {
    structure.check();
    BitSet unowned = blocks.allocated();
    structure.forEachBlock(
        block -> {
          if (!unowned.get(block)) {
            throw new AssertionError("Block " + block + " is free, or is owned twice");
          }
          unowned.clear(block);
        });
    assertThat(unowned.cardinality()).as("leaked blocks").isZero();
  }
}
