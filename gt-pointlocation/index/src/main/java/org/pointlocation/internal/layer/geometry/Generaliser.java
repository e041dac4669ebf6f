package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * Makes a shape for a map, whose outline is nowhere further than a tolerance from the stored one,
 * but for holes smaller than that, which are left out. A part smaller than the tolerance becomes
 * its box, or is left out if another such lies close by. The result has no Z or M, and need not be
 * valid.
 *
 * <p>Cost: it reads the chunks of all parts that are not small, but no vertex of a ring whose
 * frames show it to be small, and at most one of a group of edges whose box is.
 */
public final class Generaliser {
  /**
   * What is small spans at most half the tolerance, and the diagonal of a cell is less than the
   * other half.
   */
  private static final int CELLS_PER_TOLERANCE = 3;

  private final double tolerance;
  private final double radius;
  private final ThinnedRing current;
  private final List<Ring[]> parts = new ArrayList<>();
  private final List<Ring> rings = new ArrayList<>();

  /** The cells of a grid in which a small part has been kept. */
  private final Set<Cell> taken = new HashSet<>();

  private int ring;

  private record Cell(double column, double row) {}

  private Generaliser(double tolerance) {
    this.tolerance = tolerance;
    radius = tolerance / 2;
    current = new ThinnedRing(radius);
  }

  /** Generalises a stored feature, in one pass over its records. */
  public static Shape of(GeometryTable table, int feature, double tolerance) {
    Generaliser result = new Generaliser(tolerance);
    Shape.Form form = table.record(feature, 0).form();
    BlockView view = new BlockView();
    LongTree.Cursor cursor = table.records().from(Keys.part(feature, 0));
    while (cursor.next() && Keys.feature(cursor.key()) == feature) {
      if (Keys.isPart(cursor.key())) {
        cursor.view(view);
        result.addPart(new PartRecord(table.blocks(), table.records(), cursor.key(), view));
      }
    }
    return new Shape(form, result.parts);
  }

  /** Generalises a shape on the heap. */
  public static Shape of(Shape shape, double tolerance) {
    Generaliser result = new Generaliser(tolerance);
    for (int part = 0; part < shape.partCount(); part++) {
      for (Ring whole : shape.rings(part)) {
        for (int vertex = 0; vertex < whole.edgeCount(); vertex++) {
          result.current.add(whole.xy[2 * vertex], whole.xy[2 * vertex + 1]);
        }
        result.endRing();
      }
      result.endPart();
    }
    return new Shape(shape.form(), result.parts);
  }

  private void addPart(PartRecord part) {
    if (!part.has(PartRecord.NO_PART) && !addIfSmall(part)) {
      part.forEachNode(
          (child, level, firstRing, view, at) -> {
            if (level == 0) {
              addChunk(new Chunk(view, at), firstRing);
            }
          });
      endRing();
      endPart();
    }
  }

  /** Deals with a part that is known to be small without decoding, and tells whether it is. */
  private boolean addIfSmall(PartRecord part) {
    if (part.has(PartRecord.LARGE)) {
      Envelope box = part.box();
      boolean small = !box.isNull() && box.getDiameter() <= radius;
      if (small && takes(box.getMinX(), box.getMinY())) {
        parts.add(new Ring[] {ThinnedRing.rectangle(box)});
      }
      return small;
    }
    Chunk shell = new Chunk(part.view(), PartRecord.SMALL_HEADER_BYTES);
    boolean small = shell.nextPiece() && shell.vertexCount() > 0 && shell.span() <= radius;
    if (small && takes(shell.x(0), shell.y(0))) {
      parts.add(new Ring[] {ThinnedRing.rectangle(part.shellBox())});
    }
    return small;
  }

  private boolean takes(double x, double y) {
    double side = tolerance / CELLS_PER_TOLERANCE;
    return taken.add(new Cell(Math.floor(x / side), Math.floor(y / side)));
  }

  private void addChunk(Chunk chunk, int firstRing) {
    for (int pieceRing = firstRing; chunk.nextPiece(); pieceRing++) {
      if (pieceRing > ring) {
        endRing();
      }
      boolean smallHole = ring > 0 && chunk.has(Chunk.CLOSED) && chunk.span() <= tolerance;
      if (!smallHole) {
        current.add(chunk);
      }
    }
  }

  private void endRing() {
    if (ring++ == 0 || !current.isSpeck()) {
      rings.add(current.finish());
    }
    current.clear();
  }

  private void endPart() {
    parts.add(rings.toArray(Ring[]::new));
    rings.clear();
    ring = 0;
  }
}
