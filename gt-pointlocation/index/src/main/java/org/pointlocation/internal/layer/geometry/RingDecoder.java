package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Joins the pieces of a part's chunks, taken in order, into rings. */
final class RingDecoder {
  private static final double[] NONE = {};

  private final List<Ring> rings = new ArrayList<>(1);
  private double[] xy;
  private double[] z = NONE;
  private double[] m = NONE;
  private int size;

  /** Makes room for as many vertices as the shell is expected to have. */
  RingDecoder(int shellVertices) {
    xy = shellVertices == 0 ? NONE : new double[2 * shellVertices];
  }

  void add(Chunk chunk, int firstRing) {
    for (int ring = firstRing; chunk.nextPiece(); ring++) {
      if (ring > rings.size()) {
        endRing();
      }
      addPiece(chunk);
    }
  }

  Ring[] finish() {
    endRing();
    return rings.toArray(new Ring[0]);
  }

  private void addPiece(Chunk piece) {
    // A piece that continues a ring starts with the vertex that is already there.
    int start = Math.max(0, size - 1);
    int count = piece.vertexCount();
    size = start + count;
    xy = withRoom(xy, 2 * size);
    piece.copyXy(xy, 2 * start);
    if (piece.has(Chunk.HAS_Z)) {
      z = withRoom(z, size);
      for (int vertex = 0; vertex < count; vertex++) {
        z[start + vertex] = piece.z(vertex);
      }
    }
    if (piece.has(Chunk.HAS_M)) {
      m = withRoom(m, size);
      for (int vertex = 0; vertex < count; vertex++) {
        m[start + vertex] = piece.m(vertex);
      }
    }
  }

  private void endRing() {
    rings.add(new Ring(trimmed(xy, 2 * size), trimmed(z, size), trimmed(m, size)));
    xy = NONE;
    z = NONE;
    m = NONE;
    size = 0;
  }

  private static double[] withRoom(double[] values, int length) {
    return length <= values.length
        ? values
        : Arrays.copyOf(values, Math.max(length, 2 * values.length));
  }

  private static double[] trimmed(double[] values, int length) {
    return values.length <= length ? values : Arrays.copyOf(values, length);
  }
}
