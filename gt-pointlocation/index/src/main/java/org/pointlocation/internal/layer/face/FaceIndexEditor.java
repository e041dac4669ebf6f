package org.pointlocation.internal.layer.face;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.store.EditCounts;

/**
 * Carries one transaction's geometry changes into a {@link FaceIndex}.
 *
 * <p>Each change is reduced at once to its differing edges. Those are gathered and applied
 * together, so that moving a shared vertex in both neighbours never looks like an overlap. The
 * index is built anew instead after a bulk load, and when the edits prove dearer than that (see
 * {@link Effort}).
 */
public final class FaceIndexEditor {
  /** A changed edge takes up to 300 bytes of heap until its batch has been applied. */
  private static final int BATCH_EDGES = 300_000;

  private final BlockWriter blocks;
  private final int root;
  private final Homes homes;
  private final Effort effort;
  private final Map<Integer, PartChange> pending = new LinkedHashMap<>();

  /** The faces that earlier batches have put into the cell tree. */
  private final IntHashSet displaced = new IntHashSet();

  private long pendingEdges;
  private long partsGained;
  private long segmentsAdded;
  private long segmentsRemoved;
  private boolean loaded;

  public FaceIndexEditor(BlockWriter blocks, int root, LayerGeometry geometry) {
    this.blocks = blocks;
    this.root = root;
    this.homes = new Homes(blocks, root, geometry);
    this.effort = new Effort(homes.totals().segments(), blocks.blockSize());
  }

  /** Takes note that the layer was empty and has been filled, so that all it holds is new. */
  public void loaded() {
    loaded = true;
    effort.exhaust();
  }

  /** Takes note of a feature's new parts, which the geometry table and box index already show. */
  public void changed(int feature, List<Part> before, List<Part> after) {
    if (loaded) {
      return;
    }
    partsGained += after.size() - before.size();
    for (PartChange change : PartChange.of(feature, before, after, homes)) {
      int added = change.segments().added().size();
      int removed = change.segments().removed().size();
      segmentsAdded += added;
      segmentsRemoved += removed;
      effort.spend((long) Effort.PER_INSERTION * added + removed);
      pending.merge(change.face(), change, PartChange::then);
      pendingEdges += change.weight();
    }
    if (pendingEdges > BATCH_EDGES) {
      applyPending();
    }
  }

  /** Completes the index, and returns its root, which may be a new one. */
  public int finish() {
    applyPending();
    Homes.Totals old = homes.totals();
    // A crowded layer without obstacles may have become clean, and then belongs on a sheet.
    if (!effort.isExhausted() && !(old.crowded() && homes.obstacles.size() == 0)) {
      homes.setTotals(
          new Homes.Totals(
              old.parts() + partsGained,
              old.segments() + segmentsAdded - segmentsRemoved,
              old.crowded()));
      return root;
    }
    homes.destroy(blocks);
    int newRoot = Homes.create(blocks);
    Homes rebuilt = new Homes(blocks, newRoot, homes.geometry);
    IndexLoader.load(rebuilt);
    segmentsAdded += loaded ? rebuilt.totals().segments() : 0;
    return newRoot;
  }

  /** The segments that the changes added and removed. */
  public EditCounts counts() {
    return new EditCounts(0, 0, 0, segmentsAdded, segmentsRemoved);
  }

  private void applyPending() {
    if (!pending.isEmpty() && !effort.isExhausted()) {
      new IndexUpdate(homes, effort, displaced).apply(pending.values());
    }
    pending.clear();
    pendingEdges = 0;
  }
}
