package org.pointlocation.internal.layer.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.store.EditCounts;

/**
 * Carries one transaction's geometry changes into a {@link FaceIndex}.
 *
 * <p>Changes are gathered and applied together, so that moving a shared vertex in both neighbours
 * never looks like an overlap. The index is built anew instead after a bulk load, and when the
 * edits prove dearer than that (see {@link Effort}).
 */
public final class FaceIndexEditor {
  /** A vertex that changes takes up to 200 bytes of heap while its batch is applied. */
  private static final int BATCH_VERTICES = 400_000;

  private final BlockWriter blocks;
  private final GeometryTable geometries;
  private final BoxTree featureBoxes;
  private final Sheets sheets;
  private final int root;
  private final Effort effort;

  private final Map<Integer, Versions> pending = new LinkedHashMap<>();
  private long pendingVertices;
  private long segmentsAdded;
  private long segmentsRemoved;
  private boolean loaded;
  private boolean rebuild;

  public FaceIndexEditor(
      BlockWriter blocks, int root, GeometryTable geometries, BoxTree featureBoxes) {
    this.blocks = blocks;
    this.root = root;
    this.geometries = geometries;
    this.featureBoxes = featureBoxes;
    this.sheets = new Sheets(blocks, root);
    this.effort = Effort.ofRebuild(sheets.segments(), blocks.blockSize());
  }

  /** Takes note that the layer was empty and has been filled, so that all it holds is new. */
  public void loaded() {
    pending.clear();
    loaded = true;
    rebuild = true;
  }

  /** Takes note of a feature's new parts, which the geometry table and box index already show. */
  public void changed(int feature, List<Part> before, List<Part> after) {
    if (loaded) {
      return;
    }
    long kept = PartChange.keptSegments(before, after);
    segmentsRemoved += segments(before) - kept;
    segmentsAdded += segments(after) - kept;

    if (rebuild) {
      return;
    }
    pending.merge(
        feature,
        new Versions(before, after),
        (first, last) -> new Versions(first.before(), last.after()));
    pendingVertices += 1 + vertices(before) + vertices(after);
    if (pendingVertices > BATCH_VERTICES) {
      applyPending();
    }
  }

  /** Completes the index, and returns its root, which may be a new one. */
  public int finish() {
    applyPending();
    if (!rebuild) {
      return root;
    }
    sheets.destroy(blocks);
    int newRoot = Sheets.create(blocks);
    long segments =
        SheetLoader.load(new Sheets(blocks, newRoot), geometries, featureBoxes.bounds());
    segmentsAdded += loaded ? segments : 0;
    return newRoot;
  }

  /** The segments that the changes added and removed. */
  public EditCounts counts() {
    return new EditCounts(0, 0, 0, segmentsAdded, segmentsRemoved);
  }

  private void applyPending() {
    if (pending.isEmpty()) {
      return;
    }
    List<PartChange> changes = new ArrayList<>();
    pending.forEach(
        (feature, parts) ->
            changes.addAll(PartChange.of(feature, parts.before(), parts.after(), sheets.faces)));
    pending.clear();
    pendingVertices = 0;
    new SheetUpdate(sheets, geometries, featureBoxes, effort).apply(changes);
    rebuild = effort.isExhausted();
  }

  private static long segments(List<Part> parts) {
    long count = 0;
    for (Part part : parts) {
      count += PartSegments.count(part);
    }
    return count;
  }

  private static long vertices(List<Part> parts) {
    return parts.stream().mapToLong(Part::vertexCount).sum();
  }

  private record Versions(List<Part> before, List<Part> after) {}
}
