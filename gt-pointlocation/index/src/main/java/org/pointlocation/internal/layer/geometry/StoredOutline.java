package org.pointlocation.internal.layer.geometry;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Outline;

/**
 * Decodes a feature's geometry one {@link Chunk} at a time. Between calls it keeps that chunk's
 * vertices and the numbers of the part's later chunks, but no view of any block. Reading all of it
 * visits each block twice.
 */
public final class StoredOutline implements Outline {
  /** A chunk, by its number in the part's {@link Directory}. */
  private record Place(int child, int firstRing) {}

  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  private record Piece(int part, int ring, double[] xy) implements Stretch {}

  private final GeometryTable table;
  private final int feature;
  private final Queue<Place> chunks = new ArrayDeque<>(1);
  private final Queue<Stretch> decoded = new ArrayDeque<>(1);
  private int parts = -1;
  private int part = -1;
  private int ring;

  /** Stands before the first vertex. It reads nothing yet. */
  public StoredOutline(GeometryTable table, int feature) {
    this.table = table;
    this.feature = feature;
  }

  @Override
  public Kind kind() {
    return switch (table.record(feature, 0).form()) {
      case NONE -> Kind.NONE;
      case POLYGON -> Kind.POLYGON;
      case MULTI_POLYGON -> Kind.MULTI_POLYGON;
    };
  }

  @Override
  public @Nullable Stretch next() {
    if (parts < 0) {
      parts = table.partCount(feature);
    }
    if (decoded.isEmpty() && (!chunks.isEmpty() || part + 1 < parts)) {
      PartRecord record = chunks.isEmpty() ? startNextPart() : table.record(feature, part);
      Place place = chunks.remove();
      decode(record.chunk(place.child()), place.firstRing());
    }
    return decoded.poll();
  }

  private PartRecord startNextPart() {
    PartRecord record = table.record(feature, ++part);
    record.forEachNode(
        (child, level, firstRing, view, at) -> {
          if (level == 0) {
            chunks.add(new Place(child, firstRing));
          }
        });
    ring = -1;
    return record;
  }

  private void decode(Chunk chunk, int firstRing) {
    for (int pieceRing = firstRing; chunk.nextPiece(); pieceRing++) {
      // A piece that continues a ring starts with the vertex that the last one ended with.
      int first = pieceRing == ring ? 1 : 0;
      double[] xy = new double[2 * (chunk.vertexCount() - first)];
      for (int i = 0; i < xy.length; i += 2) {
        xy[i] = chunk.x(first + i / 2);
        xy[i + 1] = chunk.y(first + i / 2);
      }
      ring = pieceRing;
      decoded.add(new Piece(part, ring, xy));
    }
  }
}
