package org.pointlocation.internal.layer.sheet;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.EvictingSweep;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.shooting.Segment;

/**
 * Verifies that the sheets agree with the stored geometry, and that no faces of a sheet overlap.
 */
final class SheetCheck {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private final Sheets sheets;

  /** For each sheet, the hashes of the segments that it should have, less those that it has. */
  private final long[] balance = new long[Placement.SHEETS];

  private long placed;

  private SheetCheck(Sheets sheets) {
    this.sheets = sheets;
  }

  static void run(Sheets sheets, GeometryTable geometries) {
    SheetCheck check = new SheetCheck(sheets);
    geometries.scan(check::feature);
    require(check.placed == sheets.placements.size(), "every placement is that of a part");
    for (int sheet = 0; sheet < Placement.SHEETS; sheet++) {
      check.sheet(sheet);
    }
  }

  private void feature(int feature, List<Part> parts) {
    int[] faces = sheets.faces.facesOf(feature, parts.size());
    require(faces.length == parts.size(), "each part has a face");
    for (int index = 0; index < faces.length; index++) {
      require(sheets.faces.featureOf(faces[index]) == feature, "a face leads to its feature");
      part(faces[index], index, parts.get(index));
    }
  }

  private void part(int face, int index, Part part) {
    Placement placement = sheets.placements.get(face);
    Envelope box = part.box();
    if (placement != null) {
      require(
          placement.equals(placement.at(index, box)),
          "a placement has its part's position and box");
      placed++;
    }
    require(
        (placement == null || placement.valid()) == (Validity.flaw(part) == null),
        "a part is marked if it is invalid");
    int sheet = placement == null ? 0 : placement.sheet();
    part.forEachEdge(
        (ring, left, x, y, x2, y2) -> {
          int cell = sheets.grid.cellAt(x, y);
          require(cell > 0 && (cell >> sheet & 1) == 1, "a cell with a vertex names its sheet");
        });
    if (sheet != Placement.LOOSE) {
      PartSegments.forEach(part, face, segment -> balance[sheet] += hash(segment));
    }
  }

  private void sheet(int sheet) {
    try (SegmentSorter segments = new SegmentSorter(sheets.blocks.scratchFolder())) {
      if (sheet < sheets.shooters.size()) {
        sheets
            .shooters
            .get(sheet)
            .forEachSegment(
                segment -> {
                  balance[sheet] -= hash(segment);
                  segments.add(segment);
                });
      }
      require(balance[sheet] == 0, "a sheet holds exactly the segments of its faces");
      require(
          EvictingSweep.evictOverlaps(segments, (conflict, face) -> {}).isEmpty(),
          "the faces of a sheet do not overlap");
    }
  }

  private static long hash(Segment segment) {
    long hash = 2L * segment.face() + (segment.interiorBelow() ? 1 : 0);
    for (double value : new double[] {segment.x1(), segment.y1(), segment.x2(), segment.y2()}) {
      hash = (Long.rotateLeft(hash * MIX, 31) ^ Double.doubleToLongBits(value)) * MIX;
    }
    return hash ^ hash >>> 29;
  }
}
