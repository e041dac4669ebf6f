package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Makes a shape for a map, in which every ring larger than a tolerance is kept, and moves by less
 * than that. Smaller holes may be left out. A smaller part may become its box, or be left out if
 * another such lies in the same cell of a grid with that spacing. The result has no Z or M, and
 * need not be valid.
 *
 * <p>Cost: it reads no chunk that has only small holes, no vertex of a ring whose box or frames
 * show it to be small, and at most one vertex of a group of edges whose box is.
 */
public final class Generaliser {
  private final double tolerance;
  private final ThinnedRing current;
  private final List<Ring[]> parts = new ArrayList<>();
  private final List<Ring> rings = new ArrayList<>();

  /** The cells in which a small part has been kept, by column and row. */
  private final LongHashSet taken = new LongHashSet();

  private int ring;

  private Generaliser(double tolerance) {
    this.tolerance = tolerance;
    current = new ThinnedRing(tolerance / 2);
  }

  /** Generalises a stored feature. */
  public static Shape of(GeometryTable table, int feature, double tolerance) {
    Generaliser result = new Generaliser(tolerance);
    int tree = table.partTree(feature);
    if (tree == BlockReader.NONE) {
      for (int part = 0, count = table.partCount(feature); part < count; part++) {
        PartRecord record = table.record(feature, part);
        if (!result.addIfSmall(record.box())) {
          result.addPart(record);
        }
      }
    } else {
      new BoxTree(table.blocks(), tree)
          .forEach(
              (box, part) -> {
                if (!result.addIfSmall(box)) {
                  result.addPart(table.record(feature, part));
                }
              });
    }
    return new Shape(table.record(feature, 0).form(), result.parts);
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

  /** Deals with a part if its box is small, and tells whether it is. */
  private boolean addIfSmall(Envelope box) {
    if (box.isNull() || !(box.getWidth() + box.getHeight() <= tolerance)) {
      return false;
    }
    double column = Math.floor(box.getMinX() / tolerance);
    double row = Math.floor(box.getMinY() / tolerance);
    boolean onTheGrid = column == (int) column && row == (int) row;
    if (!onTheGrid
        || taken.add((long) column << Integer.SIZE | Integer.toUnsignedLong((int) row))) {
      parts.add(new Ring[] {ThinnedRing.rectangle(box)});
    }
    return true;
  }

  private void addPart(PartRecord part) {
    if (part.has(PartRecord.LARGE)) {
      addDirectory(part, part.view(), PartRecord.LARGE_HEADER_BYTES, part.levels());
    } else {
      addChunk(new Chunk(part.view(), PartRecord.SMALL_HEADER_BYTES), 0);
    }
    endRing();
    endPart();
  }

  private void addDirectory(PartRecord part, BlockView node, int at, int level) {
    int count = node.getUnsignedShort(at);
    for (int entry = 0; entry < count; entry++) {
      int entryAt = Directory.entryAt(at, count, entry);
      if (Directory.holeSize(node, entryAt) > tolerance) {
        BlockView child = part.open(Directory.child(node, entryAt));
        if (level > 1) {
          addDirectory(part, child, 0, level - 1);
        } else {
          addChunk(new Chunk(child, 0), Directory.firstRing(node, entryAt));
        }
      }
    }
  }

  private void addChunk(Chunk chunk, int firstRing) {
    for (int pieceRing = firstRing; chunk.nextPiece(); pieceRing++) {
      if (pieceRing > ring) {
        endRing();
        ring = pieceRing;
      }
      boolean smallHole = ring > 0 && chunk.has(Chunk.CLOSED) && chunk.span() <= tolerance;
      if (!smallHole) {
        current.add(chunk);
      }
    }
  }

  private void endRing() {
    if (rings.isEmpty() || !current.isSpeck()) {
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
