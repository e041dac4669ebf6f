package org.pointlocation.cli.points;

import static org.pointlocation.cli.layer.Extents.SURELY_NOT_DEGREES;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.layer.PointTransform;
import org.pointlocation.server.datum.DatumShift;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;

/**
 * Takes points, east then north, to one layer's x and y: through any transform, onto the side of
 * the globe where a layer in degrees has its longitudes, and into its order of axes. Threads may
 * share it.
 */
final class Placement {
  /** In degrees. A longitude less far outside may be the rounding of a float at the map's edge. */
  private static final double ROUNDING = 1e-4;

  /** In metres or feet. The false eastings of two grids for one country differ by this much. */
  private static final double FAR = 1_000_000;

  private static final Envelope DEGREES = new Envelope(-361, 361, -361, 361);
  private static final BigDecimal TURN = BigDecimal.valueOf(360);

  private final @Nullable PointTransform transform;
  private final boolean northFirst;
  private final Measure measure;

  /** The layer's extent, east first. */
  private final Envelope bounds;

  private final boolean inDegrees;

  /** Without a transform, the points are in the layer's CRS. */
  Placement(Locator layer, @Nullable PointTransform transform) {
    this.transform = transform;
    northFirst = layer.isNorthFirst();
    measure = layer.measure();
    Envelope box = layer.bounds();
    bounds =
        northFirst && !box.isNull()
            ? new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX())
            : box;
    inDegrees = measure == Measure.GEODESIC && DEGREES.covers(bounds);
  }

  /**
   * A point in the layer's coordinates. The tally hears of its datum shift.
   *
   * @throws InputException if the layer's CRS has no place for it
   */
  double[] place(double[] given, @Nullable Tally tally) {
    double[] point = {given[0], given[1]};
    if (transform == null) {
      point[northFirst ? 1 : 0] = given[0];
      point[northFirst ? 0 : 1] = given[1];
    } else {
      point[0] = transform.startsInDegrees() ? wrapped(point[0], -180, 180) : point[0];
      DatumShift shift = transform.apply(point);
      if (shift != null && tally != null) {
        tally.countShift(shift);
      }
    }
    if (inDegrees) {
      int east = northFirst ? 1 : 0;
      point[east] = wrapped(point[east], bounds.getMinX(), bounds.getMaxX());
    }
    return point;
  }

  /** A longitude a turn further, if it is plainly outside a range and then lies inside. */
  private static double wrapped(double longitude, double west, double east) {
    boolean tooLarge = longitude > east + ROUNDING;
    if (!(tooLarge || longitude < west - ROUNDING) || !(Math.abs(longitude) <= 360)) {
      return longitude;
    }
    double other = tooLarge ? longitude - 360 : longitude + 360;
    if (other < west - ROUNDING || other > east + ROUNDING) {
      return longitude;
    }
    // In decimal, so that 255.95 is on a border at -104.05 and not a bit beside it.
    return BigDecimal.valueOf(longitude).add(tooLarge ? TURN.negate() : TURN).doubleValue();
  }

  /** Why a point that is taken to be in the layer's CRS plainly is not; null if it may be. */
  @Nullable String misfit(double[] given) {
    if (transform != null
        || bounds.isNull()
        || (measure != Measure.PROJECTED && bounds.contains(given[0], given[1]))) {
      return null;
    }
    double larger = Math.max(Math.abs(given[0]), Math.abs(given[1]));
    boolean fitsDegrees =
        larger <= 360 && Math.min(Math.abs(given[0]), Math.abs(given[1])) <= 90 + ROUNDING;
    if (DEGREES.covers(bounds)) {
      boolean beyond = inDegrees ? !fitsDegrees : larger > SURELY_NOT_DEGREES;
      return beyond ? "are not degrees, and the layer's are" : null;
    }
    double reach =
        Math.max(
            Math.max(-bounds.getMinX(), bounds.getMaxX()),
            Math.max(-bounds.getMinY(), bounds.getMaxY()));
    if (fitsDegrees && reach > SURELY_NOT_DEGREES) {
      return "look like degrees, and the layer's do not";
    }
    double distance = bounds.distance(new Envelope(given[0], given[0], given[1], given[1]));
    return distance > FAR && distance > bounds.getDiameter() ? "lie far from the layer's" : null;
  }
}
