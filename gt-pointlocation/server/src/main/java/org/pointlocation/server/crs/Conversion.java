package org.pointlocation.server.crs;

import static org.pointlocation.server.http.RequestException.invalid;

import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Takes coordinates from one system and axis order to another. Within one system it only swaps, so
 * that a point on an edge stays on it. Threads may share it.
 */
public final class Conversion {
  /** Steps along each side of a box, whose edges may bend and whose inside may hold a pole. */
  private static final int BOX_STEPS = 16;

  private final boolean swapBefore;
  private final @Nullable MathTransform transform;
  private final boolean swapAfter;

  Conversion(boolean swapBefore, @Nullable MathTransform transform, boolean swapAfter) {
    this.swapBefore = swapBefore;
    this.transform = transform;
    this.swapAfter = swapAfter;
  }

  static Conversion swapping(boolean swap) {
    return new Conversion(swap, null, false);
  }

  /** The converted point, which is not finite if the target system has no place for it. */
  public Coordinate point(double x, double y) {
    double[] xy = swapBefore ? new double[] {y, x} : new double[] {x, y};
    if (transform != null) {
      try {
        transform.transform(xy, 0, xy, 0, 1);
      } catch (TransformException | AssertionError e) {
        // With assertions on, GeoTools' projections assert that they can invert their result.
        return new Coordinate(Double.NaN, Double.NaN);
      }
    }
    return swapAfter ? new Coordinate(xy[1], xy[0]) : new Coordinate(xy[0], xy[1]);
  }

  /** The geometry with each vertex converted; a failure blames the named parameter. */
  public Geometry geometry(Geometry geometry, String parameter) {
    if (transform == null && swapBefore == swapAfter) {
      return geometry;
    }
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence vertices, int i) {
            Coordinate moved = point(vertices.getX(i), vertices.getY(i));
            if (!moved.isValid()) {
              String vertex = vertices.getX(i) + " " + vertices.getY(i);
              throw invalid(parameter, "The point " + vertex + " has no place in the target CRS.");
            }
            vertices.setOrdinate(i, CoordinateSequence.X, moved.x);
            vertices.setOrdinate(i, CoordinateSequence.Y, moved.y);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }

  /** The box around a grid of converted points of this box, leaving out those with no place. */
  public Envelope box(Envelope box) {
    Envelope converted = new Envelope();
    for (int i = 0; i <= BOX_STEPS && !box.isNull(); i++) {
      for (int j = 0; j <= BOX_STEPS; j++) {
        Coordinate moved =
            point(step(box.getMinX(), box.getMaxX(), i), step(box.getMinY(), box.getMaxY(), j));
        if (moved.isValid()) {
          converted.expandToInclude(moved);
        }
      }
    }
    return converted;
  }

  /** Gives both ends exactly, and never rounds to beyond them. */
  private static double step(double min, double max, int index) {
    double share = (double) index / BOX_STEPS;
    return Math.max(min, Math.min(max, min * (1 - share) + max * share));
  }
}
