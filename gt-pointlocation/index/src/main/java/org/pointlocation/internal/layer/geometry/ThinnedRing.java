package org.pointlocation.internal.layer.geometry;

import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.locationtech.jts.geom.Envelope;

/**
 * Gathers a ring's vertices in the plane, leaving out each that lies within a radius of the last
 * one kept. No point of the ring is then further than that radius from the result.
 */
final class ThinnedRing {
  private static final double[] NONE = {};

  private final double radius;
  private final DoubleArrayList xy = new DoubleArrayList();
  private final Envelope box = new Envelope();
  private double lastX;
  private double lastY;

  ThinnedRing(double radius) {
    this.radius = radius;
  }

  static Ring rectangle(Envelope box) {
    double left = box.getMinX();
    double right = box.getMaxX();
    double low = box.getMinY();
    double high = box.getMaxY();
    return new Ring(
        new double[] {left, low, right, low, right, high, left, high, left, low}, NONE, NONE);
  }

  void add(double x, double y) {
    box.expandToInclude(x, y);
    if (xy.isEmpty() || !isNear(x - lastX, y - lastY)) {
      keep(x, y);
    }
  }

  /** Adds a piece. Of a group of edges whose box is small it reads one vertex at most. */
  void add(Chunk piece) {
    for (int from = 0; from < piece.vertexCount() - 1; from += Chunk.GROUP_EDGES) {
      Envelope group = piece.boxCount() == 0 ? null : piece.box(from / Chunk.GROUP_EDGES);
      if (group != null && isNear(group.getWidth(), group.getHeight())) {
        box.expandToInclude(group);
        if (xy.isEmpty()
            || !isNear(
                reach(group.getMinX(), group.getMaxX(), lastX),
                reach(group.getMinY(), group.getMaxY(), lastY))) {
          keep(piece.x(from), piece.y(from));
        }
      } else {
        for (int vertex = from;
            vertex < Math.min(from + Chunk.GROUP_EDGES, piece.vertexCount() - 1);
            vertex++) {
          add(piece.x(vertex), piece.y(vertex));
        }
      }
    }
  }

  /** Whether the ring has no vertices, or all lie within the radius of the first. */
  boolean isSpeck() {
    return xy.size() <= 2;
  }

  /** The closed ring, which for a speck is its box. A sliver may have no area left. */
  Ring finish() {
    if (isSpeck()) {
      return box.isNull() ? new Ring(NONE, NONE, NONE) : rectangle(box);
    }
    // A ring needs four vertices.
    do {
      keep(xy.get(0), xy.get(1));
    } while (xy.size() < 2 * 4);
    return new Ring(xy.toArray(), NONE, NONE);
  }

  void clear() {
    xy.clear();
    box.setToNull();
  }

  private void keep(double x, double y) {
    xy.add(x);
    xy.add(y);
    lastX = x;
    lastY = y;
  }

  private boolean isNear(double dx, double dy) {
    return dx * dx + dy * dy <= radius * radius;
  }

  private static double reach(double min, double max, double from) {
    return Math.max(max - from, from - min);
  }
}
