package org.pointlocation.internal.planar.distance;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Euclidean distances from a point, right but for rounding.
 *
 * @param scale the distance that one unit of the coordinates stands for
 */
record PlaneRuler(double x, double y, double scale) implements Ruler {
  /** Between these sizes, a product of two differences neither overflows nor vanishes. */
  private static final double SMALL = 0x1p-400;

  private static final double LARGE = 0x1p400;

  /** Widens a window by far more than the rounding error of a distance. */
  private static final double MARGIN = 1 + 1e-9;

  @Override
  public double toBox(double minX, double maxX, double minY, double maxY, double limit) {
    double dy = Math.max(minY - y, y - maxY);
    if (scale * dy > limit) {
      return scale * dy;
    }
    return scale * length(Math.max(0, Math.max(minX - x, x - maxX)), Math.max(0, dy));
  }

  @Override
  public double nearRange() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double toEdge(double x1, double y1, double x2, double y2, double limit) {
    if (x1 > x2) {
      return toEdge(x2, y2, x1, y1, limit);
    }
    double bound = toBox(x1, x2, Math.min(y1, y2), Math.max(y1, y2), limit);
    if (bound > limit || x1 == x2 || y1 == y2) {
      return bound;
    }
    double ax = x1 - x;
    double ay = y1 - y;
    double dx = x2 - x1;
    double dy = y2 - y1;
    double length = length(dx, dy);
    dx /= length;
    dy /= length;
    if (ax * dx + ay * dy >= 0) {
      return scale * length(ax, ay);
    }
    if ((x2 - x) * dx + (y2 - y) * dy <= 0) {
      return scale * length(x2 - x, y2 - y);
    }
    return Math.max(bound, scale * Math.abs(ax * dy - ay * dx));
  }

  @Override
  public Envelope window(double limit, Envelope extent) {
    double reach = MARGIN * limit / scale;
    return new Envelope(x - reach, x + reach, y - reach, y + reach);
  }

  @Override
  public List<Coordinate> placesIn(Envelope extent) {
    return extent.contains(x, y) ? List.of(new Coordinate(x, y)) : List.of();
  }

  /** {@link Math#hypot}, which is slow, only where the squares would leave the range of doubles. */
  private static double length(double dx, double dy) {
    double length = Math.sqrt(dx * dx + dy * dy);
    return (length > SMALL && length < LARGE) || (dx == 0 && dy == 0) ? length : Math.hypot(dx, dy);
  }
}
