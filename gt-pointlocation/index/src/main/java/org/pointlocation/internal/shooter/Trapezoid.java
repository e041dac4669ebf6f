package org.pointlocation.internal.shooter;

import org.jspecify.annotations.Nullable;
import org.pointlocation.shooting.Segment;

/**
 * The region in which a search looks for the leftmost vertex: on or between a floor and a ceiling,
 * and strictly between two x values. Each vertex that is found {@linkplain #cutAt cuts off} what
 * lies right of it, so when every structure has been searched, {@link #to} is the answer.
 *
 * <p>Points are tested exactly. Edges are compared with floor and ceiling in floating point, and a
 * close call counts as meeting the region, which costs a search time but hides nothing from it.
 */
public final class Trapezoid {
  /** Well above the rounding error of {@link #height}, as a share of the two heights given. */
  private static final double RELATIVE_ERROR = 0x1p-48;

  private final Segment floor;
  private final @Nullable Segment ceiling;
  private final double from;
  private double to;

  /** Both segments span the range, the floor not above the ceiling. Null leaves the top open. */
  public Trapezoid(Segment floor, @Nullable Segment ceiling, double from, double to) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.from = from;
    this.to = to;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  /** Moves the right side to x, if that is further left. */
  public void cutAt(double x) {
    to = Math.min(to, x);
  }

  public boolean contains(double x, double y) {
    return from < x
        && x < to
        && floor.sideOf(x, y) >= 0
        && (ceiling == null || ceiling.sideOf(x, y) <= 0);
  }

  /** Cuts at an endpoint of the segment, if one lies inside. */
  public void cutAtEndOf(Segment segment) {
    if (contains(segment.x1(), segment.y1())) {
      to = segment.x1();
    } else if (contains(segment.x2(), segment.y2())) {
      to = segment.x2();
    }
  }

  /** A y that is just under the floor at x. */
  public double underFloor(double x) {
    double y = bound(floor.x1(), floor.y1(), floor.x2(), floor.y2(), x, -1);
    return Double.isFinite(y) ? y : Math.min(floor.y1(), floor.y2());
  }

  /** True only if an edge that spans x is strictly below the floor there. */
  public boolean passesUnder(double x1, double y1, double x2, double y2, double x) {
    return bound(x1, y1, x2, y2, x, 1) < underFloor(x);
  }

  /** True only if an edge that spans x is strictly above the ceiling there. */
  public boolean passesOver(double x1, double y1, double x2, double y2, double x) {
    return ceiling != null
        && bound(x1, y1, x2, y2, x, -1)
            > bound(ceiling.x1(), ceiling.y1(), ceiling.x2(), ceiling.y2(), x, 1);
  }

  /** An upper (1) or lower (-1) bound of an edge's height at x, or NaN after an overflow. */
  private static double bound(double x1, double y1, double x2, double y2, double x, int sign) {
    double error = RELATIVE_ERROR * (Math.abs(y1) + Math.abs(y2)) + Double.MIN_NORMAL;
    double bound = height(x1, y1, x2, y2, x) + sign * error;
    return Double.isFinite(x2 - x1) && Double.isFinite(bound) ? bound : Double.NaN;
  }

  private static double height(double x1, double y1, double x2, double y2, double x) {
    return y1 + (y2 - y1) * ((x - x1) / (x2 - x1));
  }
}
