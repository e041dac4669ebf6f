package org.pointlocation.internal.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.block.BlockWriter;
import org.pointlocation.internal.conflict.Conflict;
import org.pointlocation.internal.conflict.EvictingSweep;
import org.pointlocation.internal.conflict.Validity;
import org.pointlocation.internal.geometry.GeometryTable;
import org.pointlocation.internal.geometry.Part;
import org.pointlocation.internal.sweep.SegmentSorter;

/**
 * Builds empty sheets from all of a layer's geometry, with a bounded heap. The segments of the
 * valid parts are sorted once. For each sheet, one sweep evicts the parts that overlap, and a
 * second writes the others as a run and hands the evicted on to the next sheet.
 */
final class SheetLoader {
  private final Sheets sheets;
  private final GeometryTable geometries;
  private final Occupancy.Marker occupancy;
  private long allSegments;

  private SheetLoader(Sheets sheets, GeometryTable geometries, Envelope extent) {
    this.sheets = sheets;
    this.geometries = geometries;
    this.occupancy = sheets.occupancy.restart(extent);
  }

  /** Returns the number of segments of all parts, loose ones too. */
  static long load(Sheets sheets, GeometryTable geometries, Envelope extent, BlockWriter blocks) {
    SheetLoader loader = new SheetLoader(sheets, geometries, extent);
    try (SegmentSorter segments = new SegmentSorter(sheets.blocks.scratchFolder())) {
      geometries.scan((feature, parts) -> loader.addFeature(feature, parts, segments));
      loader.fill(0, segments);
    }
    sheets.placements.forEach(
        (placement, face) -> loader.occupancy.mark(placement.box(), placement.sheet()));
    loader.occupancy.save(blocks);
    return loader.allSegments;
  }

  private void addFeature(int feature, List<Part> parts, SegmentSorter segments) {
    int[] faces = new int[parts.size()];
    for (int index = 0; index < faces.length; index++) {
      Part part = parts.get(index);
      faces[index] = sheets.faces.newFace(feature, index == 0);
      allSegments += PartSegments.count(part);
      Conflict flaw = Validity.flaw(part);
      if (flaw == null) {
        int weight = part.vertexCount();
        PartSegments.forEach(part, faces[index], segment -> segments.add(segment, weight));
        occupancy.mark(part.box(), 0);
      } else {
        sheets.placements.put(faces[index], new Placement(index, false, part.box(), List.of(flaw)));
      }
    }
    sheets.faces.replace(feature, new int[0], faces);
  }

  private void fill(int sheet, SegmentSorter segments) {
    if (sheet == Placement.LOOSE || segments.size() == 0) {
      return;
    }
    BitSet evicted = EvictingSweep.evictOverlaps(segments, this::displace);
    try (SegmentSorter next = new SegmentSorter(sheets.blocks.scratchFolder())) {
      sheets.shooterToChange(sheet).load(segments.edgesWithout(evicted::get, next));
      segments.close();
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
}
