package org.pointlocation.internal.planar.distance;

import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Measure;

/** What a layer's coordinates lie on, which decides how distances are measured. */
public sealed interface Surface {
  /** The surface of a layer whose units are unknown. */
  Surface UNITLESS = new Plane(1, Measure.LAYER_UNITS);

  Measure measure();

  /** A ruler that measures from a point, or null if the point is not on the surface. */
  @Nullable Ruler from(double x, double y);

  /**
   * A plane.
   *
   * @param scale the distance that one unit of the coordinates stands for
   */
  record Plane(double scale, Measure measure) implements Surface {
    @Override
    public @Nullable Ruler from(double x, double y) {
      return Double.isFinite(x) && Double.isFinite(y) ? new PlaneRuler(x, y, scale) : null;
    }
  }

  /**
   * An ellipsoid of revolution, with longitudes and latitudes.
   *
   * @param radius the equator's, in metres
   * @param turn a full circle in the units of the coordinates: 360 for degrees
   * @param northFirst whether x is the latitude
   */
  record Ellipsoid(double radius, double flattening, double turn, boolean northFirst)
      implements Surface {
    @Override
    public Measure measure() {
      return Measure.GEODESIC;
    }

    @Override
    public @Nullable Ruler from(double x, double y) {
      double longitude = northFirst ? y : x;
      double latitude = northFirst ? x : y;
      return Double.isFinite(longitude) && Math.abs(latitude) <= turn / 4
          ? new EllipsoidRuler(this, longitude, latitude)
          : null;
    }
  }
}
