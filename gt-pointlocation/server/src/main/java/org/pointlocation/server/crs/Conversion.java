package org.pointlocation.server.crs;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.function.Consumer;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.server.datum.DatumShift;
import org.pointlocation.server.datum.Reprojection;

/**
 * Takes coordinates from one system and axis order to another. Within one system it only swaps, so
 * that a point on an edge stays on it. Threads may share it.
 */
public final class Conversion {
  /** Steps along each side of a box, whose edges may bend and whose inside may hold a pole. */
  private static final int BOX_STEPS = 16;

  private final boolean swapBefore;
  private final @Nullable Reprojection transform;
  private final boolean swapAfter;
  private final Consumer<DatumShift> onShift;

  Conversion(
      boolean swapBefore,
      @Nullable Reprojection transform,
      boolean swapAfter,
      Consumer<DatumShift> onShift) {
    this.swapBefore = swapBefore;
    this.transform = transform;
    this.swapAfter = swapAfter;
    this.onShift = onShift;
  }

  static Conversion swapping(boolean swap) {
    return new Conversion(swap, null, false, shift -> {});
  }

  /** The same conversion, which also tells {@code listener} of each point's datum shift. */
  public Conversion telling(Consumer<DatumShift> listener) {
    return new Conversion(swapBefore, transform, swapAfter, onShift.andThen(listener));
  }

  /** The converted point, which is not finite if the target system has no place for it. */
  public Coordinate point(double x, double y) {
    return point(x, y, onShift);
  }

  private Coordinate point(double x, double y, Consumer<DatumShift> listener) {
    double[] xy = swapBefore ? new double[] {y, x} : new double[] {x, y};
    try {
      DatumShift shift = transform == null ? null : transform.apply(xy);
      if (shift != null) {
        listener.accept(shift);
      }
    } catch (TransformException e) {
      return new Coordinate(Double.NaN, Double.NaN);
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
        // A box often reaches far beyond the layer, so only its middle tells of a shift.
        boolean isMiddle = i == BOX_STEPS / 2 && j == i;
        Coordinate moved =
            point(
                step(box.getMinX(), box.getMaxX(), i),
                step(box.getMinY(), box.getMaxY(), j),
                isMiddle ? onShift : shift -> {});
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
