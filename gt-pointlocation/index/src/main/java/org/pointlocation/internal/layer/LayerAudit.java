package org.pointlocation.internal.layer;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.CheckReport.Kind;
import org.pointlocation.store.CheckReport.Problem;

/**
 * Checks all structures of one commit, and that each allocated block belongs to exactly one. A
 * broken layer is reported by its first broken invariant, and does not hide the other layers.
 */
public final class LayerAudit {
  private final BlockStore.Snapshot blocks;
  private final Consumer<Problem> problems;
  private int layers;
  private long features;

  /** The layers in the catalog, and the features of those that could be opened. */
  public record Totals(int layers, long features) {}

  private LayerAudit(BlockStore.Snapshot blocks, Consumer<Problem> problems) {
    this.blocks = blocks;
    this.problems = problems;
  }

  public static Totals run(BlockStore.Snapshot blocks, Consumer<Problem> problems) {
    LayerAudit audit = new LayerAudit(blocks, problems);
    audit.passes(null, audit::checkAll);
    return new Totals(audit.layers, audit.features);
  }

  private void checkAll() {
    if (blocks.root() == BlockReader.NONE) {
      checkOwners(null);
      return;
    }
    Catalog catalog = new Catalog(blocks, blocks.root());
    layers = catalog.entries().size();
    boolean sound = passes(null, catalog::checkEntries);
    for (Catalog.Entry entry : catalog.entries().values()) {
      sound &= passes(entry.schema().name(), () -> checkLayer(new Layer(blocks, entry)));
    }
    // Walking a broken structure might never end.
    if (sound) {
      checkOwners(catalog);
    }
  }

  private void checkLayer(Layer layer) {
    features += layer.count();
    layer.check();
  }

  private boolean passes(@Nullable String layer, Runnable check) {
    try {
      check.run();
      return true;
    } catch (RuntimeException e) {
      // Wrong content can break a structure's code in any way, and each is a finding.
      String message = e.getMessage() == null ? e.toString() : e.getMessage();
      problems.accept(new Problem(Kind.STRUCTURE, layer, message));
      return false;
    }
  }

  private void checkOwners(@Nullable Catalog catalog) {
    BitSet unowned = new BitSet();
    BitSet disputed = new BitSet();
    blocks.forEachBlock(unowned::set);
    if (catalog != null) {
      catalog.forEachBlock(
          block -> {
            if (!unowned.get(block)) {
              disputed.set(block);
            }
            unowned.clear(block);
          });
    }
    report(Kind.SHARED_BLOCK, disputed, "Blocks that are owned twice, or both owned and free");
    if (catalog == null || catalog.knowsAllBlocks()) {
      report(Kind.LEAKED_BLOCK, unowned, "Blocks that nothing owns");
    }
  }

  private void report(Kind kind, BitSet found, String what) {
    if (!found.isEmpty()) {
      String message =
          "%s: %s, from block %s. ".formatted(what, found.cardinality(), found.nextSetBit(0));
      problems.accept(new Problem(kind, null, message));
    }
  }
}
