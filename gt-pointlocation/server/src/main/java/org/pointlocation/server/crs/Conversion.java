package org.pointlocation.server.crs;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.OptionalInt;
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
  private final boolean swapBefore;
  private final @Nullable Reprojection transform;
  private final boolean swapAfter;

  /** Where the longitude is in a converted point, if a projection is taken to degrees. */
  private final OptionalInt longitude;

  private final Consumer<DatumShift> onShift;

  Conversion(
      boolean swapBefore,
      @Nullable Reprojection transform,
      boolean swapAfter,
      OptionalInt longitude,
      Consumer<DatumShift> onShift) {
    this.swapBefore = swapBefore;
    this.transform = transform;
    this.swapAfter = swapAfter;
    this.longitude = longitude;
    this.onShift = onShift;
  }

  static Conversion swapping(boolean swap) {
    return new Conversion(swap, null, false, OptionalInt.empty(), shift -> {});
  }

  /** The same conversion, which also tells {@code listener} of each point's datum shift. */
  public Conversion telling(Consumer<DatumShift> listener) {
    return new Conversion(swapBefore, transform, swapAfter, longitude, onShift.andThen(listener));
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

  /** The box around a box's {@link BoxImage image}. It is empty if no point has a place. */
  public Envelope box(Envelope box) {
    if (box.isNull()) {
      return new Envelope();
    }
    // A box often reaches far beyond the layer, so only its middle tells of a shift.
    BoxImage image =
        new BoxImage(box, (x, y, isMiddle) -> point(x, y, isMiddle ? onShift : shift -> {}));
    return longitude.isPresent() ? image.inDegrees(longitude.getAsInt()) : image.plain();
  }
}
