package org.pointlocation.cli.layer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.source.Polygons;

/**
 * Spots polygons in degrees that seem meant to cross the antimeridian. Geometry is planar, so they
 * cover the long way round the globe instead.
 */
final class Antimeridian {
  /** In degrees. Files put the edges of the map at 179.9999 and at 180.0000001. */
  static final double SLACK = 1e-3;

  private static final double HALF_TURN = 180;

  private Antimeridian() {}

  /** The start of the first edge that {@link #jumps}, or null. */
  static @Nullable Coordinate crossing(@Nullable Geometry geometry) {
    if (geometry == null || geometry.getEnvelopeInternal().getWidth() <= HALF_TURN) {
      return null;
    }
    for (CoordinateSequence ring : Polygons.allRings(geometry)) {
      List<Integer> jumps = jumps(ring);
      if (!jumps.isEmpty()) {
        return new Coordinate(ring.getX(jumps.get(0)), ring.getY(jumps.get(0)));
      }
    }
    return null;
  }

  /**
   * The edges, by their first vertex, that span over half the globe. Those that {@link #closesMap}
   * do not count, unless the ring needs one of them to get back from the other side.
   */
  static List<Integer> jumps(CoordinateSequence ring) {
    List<Integer> jumps = new ArrayList<>();
    int closing = -1;
    for (int i = 0; i + 1 < ring.size(); i++) {
      if (Math.abs(ring.getX(i + 1) - ring.getX(i)) > HALF_TURN) {
        if (closesMap(ring, i)) {
          closing = i;
        } else {
          jumps.add(i);
        }
      }
    }
    if (jumps.size() % 2 == 1 && closing >= 0) {
      jumps.add(closing);
      jumps.sort(null);
    }
    return jumps;
  }

  /**
   * Whether an edge runs along a pole, or level from one side of the map to the other with the ring
   * following a side at one end at least. That is how Antarctica and world-wide boxes are closed.
   */
  private static boolean closesMap(CoordinateSequence ring, int edge) {
    if (Math.abs(ring.getY(edge) - ring.getY(edge + 1)) > SLACK) {
      return false;
    }
    boolean spansMap = Math.abs(ring.getX(edge + 1) - ring.getX(edge)) >= 2 * HALF_TURN - SLACK;
    return Math.abs(ring.getY(edge)) >= 90 - SLACK
        || (spansMap && (followsSide(ring, edge, -1) || followsSide(ring, edge + 1, 1)));
  }

  /** Whether the next other vertex in a direction is due north or south of this one. */
  private static boolean followsSide(CoordinateSequence ring, int vertex, int direction) {
    for (int steps = 1; steps < ring.size(); steps++) {
      int other = Math.floorMod(vertex + direction * steps, ring.size() - 1);
      if (Math.abs(ring.getX(other) - ring.getX(vertex)) > SLACK) {
        return false;
      }
      if (Math.abs(ring.getY(other) - ring.getY(vertex)) > SLACK) {
        return true;
      }
    }
    return false;
  }
}
