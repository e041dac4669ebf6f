package org.pointlocation.cli.layer;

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
  private static final double HALF_TURN = 180;

  private Antimeridian() {}

  /**
   * The start of an edge that spans over half the globe, or null. A level edge from one side of the
   * map to the other does not count: that is how Antarctica and world-wide boxes are closed.
   */
  static @Nullable Coordinate crossing(@Nullable Geometry geometry) {
    if (geometry == null || geometry.getEnvelopeInternal().getWidth() <= HALF_TURN) {
      return null;
    }
    for (CoordinateSequence ring : Polygons.allRings(geometry)) {
      for (int i = 1; i < ring.size(); i++) {
        double span = Math.abs(ring.getX(i) - ring.getX(i - 1));
        boolean closesMap = span >= 2 * HALF_TURN && ring.getY(i) == ring.getY(i - 1);
        if (span > HALF_TURN && !closesMap) {
          return new Coordinate(ring.getX(i - 1), ring.getY(i - 1));
        }
      }
    }
    return null;
  }
}
