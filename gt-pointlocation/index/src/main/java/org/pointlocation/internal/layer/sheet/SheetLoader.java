package org.pointlocation.internal.layer.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.EvictingSweep;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.sweep.BackgroundTask;
import org.pointlocation.internal.planar.sweep.SegmentSorter;

/**
 * Builds empty sheets from all of a layer's geometry, with a bounded heap. The segments of the
 * valid parts are sorted once. For each sheet, one sweep evicts the parts that overlap, and a
 * second writes the others as a run and hands the evicted on to the next sheet.
 */
final class SheetLoader {
  /**
   * Parts are tested for validity on all cores, this many vertices at a time. Their segments are
   * sorted while the next batch is read.
   */
  private static final int BATCH_VERTICES = 250_000;

  /** A part's objects take as much heap as this many vertices. */
  private static final int PART_OVERHEAD_VERTICES = 40;

  private final Sheets sheets;
  private final GeometryTable geometries;
  private final SegmentSorter valid;
  private final BackgroundTask sorting;
  private final List<Face> batch = new ArrayList<>();
  private int batchVertices;
  private long parts;
  private long segments;

  private SheetLoader(
      Sheets sheets, GeometryTable geometries, SegmentSorter valid, BackgroundTask sorting) {
    this.sorting = sorting;
    this.sheets = sheets;
    this.geometries = geometries;
    this.valid = valid;
  }

  /** Returns the number of segments of all parts, loose ones too. */
  static long load(Sheets sheets, GeometryTable geometries, Envelope extent) {
    try (SegmentSorter valid = new SegmentSorter(sheets.blocks.scratchFolder());
        BackgroundTask sorting = new BackgroundTask()) {
      SheetLoader loader = new SheetLoader(sheets, geometries, valid, sorting);
      geometries.scan(loader::addFeature);
      loader.addBatch();
      sorting.await();
      loader.fill(0, valid);
      GridSurvey.run(sheets, geometries, extent, loader.parts, loader.segments);
      return loader.segments;
    }
  }

  private void addFeature(int feature, List<Part> featureParts) {
    int[] faces = new int[featureParts.size()];
    for (int index = 0; index < faces.length; index++) {
      faces[index] = sheets.faces.newFace(feature, index == 0);
      batch.add(new Face(faces[index], index, featureParts.get(index)));
      batchVertices += PART_OVERHEAD_VERTICES + featureParts.get(index).vertexCount();
    }
    sheets.faces.replace(feature, new int[0], faces);
    if (batchVertices > BATCH_VERTICES) {
      addBatch();
    }
  }

  private void addBatch() {
    List<Optional<Conflict>> flaws =
        batch.parallelStream()
            .map(face -> Optional.ofNullable(Validity.flaw(face.part())))
            .toList();
    List<Face> sound = new ArrayList<>(batch.size());
    for (int i = 0; i < batch.size(); i++) {
      Face face = batch.get(i);
      Part part = face.part();
      parts++;
      segments += PartSegments.count(part);
      Conflict flaw = flaws.get(i).orElse(null);
      if (flaw == null) {
        sound.add(face);
      } else {
        sheets.placements.put(
            face.number(), new Placement(face.index(), false, part.box(), List.of(flaw)));
      }
    }
    sorting.start(() -> sound.forEach(this::addSegments));
    batch.clear();
    batchVertices = 0;
  }

  private void addSegments(Face face) {
    int weight = face.part().vertexCount();
    PartSegments.forEach(face.part(), face.number(), segment -> valid.add(segment, weight));
  }

  private void fill(int sheet, SegmentSorter candidates) {
    if (sheet == Placement.LOOSE || candidates.size() == 0) {
      return;
    }
    BitSet evicted = EvictingSweep.evictOverlaps(candidates, this::displace);
    try (SegmentSorter next = new SegmentSorter(sheets.blocks.scratchFolder())) {
      sheets.shooterToChange(sheet).load(candidates.edgesWithout(evicted::get, next));
      candidates.close();
      fill(sheet + 1, next);
    }
  }

  private void displace(Conflict conflict, int face) {
    Placement old = sheets.placements.get(face);
    int index = old == null ? sheets.faces.partOf(face) : old.part();
    List<Conflict> conflicts = new ArrayList<>(old == null ? List.of() : old.conflicts());
    conflicts.add(conflict);
    Envelope box = geometries.partBox(sheets.faces.featureOf(face), index);
    sheets.placements.put(face, new Placement(index, true, box, conflicts));
  }

  private record Face(int number, int index, Part part) {}
}
