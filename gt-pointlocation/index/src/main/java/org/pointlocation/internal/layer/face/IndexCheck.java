package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.cell.CellAudit;
import org.pointlocation.internal.layer.cell.Fingerprint;
import org.pointlocation.internal.layer.cell.RingEdge;
import org.pointlocation.internal.planar.conflict.EvictingSweep;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.internal.planar.sweep.SegmentSorter;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.shooting.Segment;

/**
 * Verifies that both homes agree with the stored geometry, that each part is in the right one, and
 * that no faces of the sheet overlap.
 */
final class IndexCheck {

  private final Homes homes;
  private final CellAudit cells;
  private final List<RingEdge> cellEdges = new ArrayList<>();
  private final BitSet faces = new BitSet();

  /** The hashes of the segments that the sheet should have, less those that it has. */
  private long balance;

  private long segments;

  private IndexCheck(Homes homes) {
    this.homes = homes;
    this.cells = homes.cells.audit();
  }

  static void run(Homes homes) {
    IndexCheck check = new IndexCheck(homes);
    homes.geometry.table().scan(check::feature);
    check.cells.expect(check.cellEdges);
    check.cells.finish();
    check.sheet();
    check.totals();
  }

  private void feature(int feature, List<Part> parts) {
    int[] numbers = homes.faces.facesOf(feature, parts.size());
    require(numbers.length == parts.size(), "each part has a face");
    for (int index = 0; index < numbers.length; index++) {
      require(homes.faces.featureOf(numbers[index]) == feature, "a face leads to its feature");
      part(numbers[index], parts.get(index));
    }
  }

  private void part(int face, Part part) {
    faces.set(face);
    segments += PartSegments.count(part);
    Obstacle obstacle = homes.obstacles.get(face);
    require(
        (obstacle != null && obstacle.isInvalid()) == (Validity.flaw(part) != null),
        "a part is marked if it is invalid");
    boolean inCells = homes.isInCells(face);
    int home = inCells ? OccupancyGrid.ASK_CELLS : OccupancyGrid.ASK_SHEET;
    // The edges of a hole that lies outside its shell decide nothing.
    Envelope shell = new Part(part.ring(0)).box();
    part.forEachEdge(
        (ring, left, x, y, x2, y2) -> {
          int code = homes.grid.codeAt(x, y, new BlockView());
          require(
              !shell.covers(x, y) || (!FaceCodes.isCovered(code) && (code & home) != 0),
              "a square of the grid that has a vertex names its home");
        });
    if (!inCells) {
      PartSegments.forEach(part, face, segment -> balance += hash(segment));
      return;
    }
    homes.ringIds.listEdges(face, part, cellEdges);
    if (cellEdges.size() > CellLoader.BATCH_EDGES) {
      cells.expect(cellEdges);
      cellEdges.clear();
    }
  }

  private void sheet() {
    try (SegmentSorter sorter = new SegmentSorter(homes.blocks.scratchFolder())) {
      homes.sheet.forEachSegment(
          segment -> {
            balance -= hash(segment);
            sorter.add(segment);
          });
      require(balance == 0, "the sheet holds exactly the segments of its faces");
      require(
          EvictingSweep.evictOverlaps(sorter.edges(), (face, weight, blocker, place) -> {})
              .isEmpty(),
          "the faces of the sheet do not overlap");
    }
  }

  private void totals() {
    Homes.Totals totals = homes.totals();
    require(
        totals.parts() == faces.cardinality() && totals.segments() == segments,
        "the index counts its parts and segments");
    require(!totals.crowded() || homes.obstacles.size() > 0, "a crowded layer has an obstacle");
    homes.obstacles.forEach(
        (obstacle, face) ->
            require(
                faces.get(face) && (!obstacle.isOverlap() || faces.get(obstacle.blocker())),
                "an obstacle is that of a part, and so is its blocker"));
    for (LongTree.Cursor ids = homes.ringIds.lists().tree().from(0); ids.next(); ) {
      int face = (int) ids.key();
      require(faces.get(face) && homes.isInCells(face), "only faces in the cells have ring ids");
    }
  }

  private static long hash(Segment segment) {
    long side = 2L * segment.face() + (segment.interiorBelow() ? 1 : 0);
    return Fingerprint.of(side, segment.x1(), segment.y1(), segment.x2(), segment.y2());
  }
}
