package org.pointlocation.internal.shooter.telescoping.order;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;

/**
 * Where a search starts along a ray: at a point, at a segment, or just after a segment. Queries,
 * cursors and updates differ only in their probe.
 */
public final class Probe {
  private final double x;
  private final double low;
  private final double high;
  private final @Nullable Segment segment;
  private final boolean inclusive;

  private Probe(double x, double low, double high, @Nullable Segment segment, boolean inclusive) {
    this.x = x;
    this.low = low;
    this.high = high;
    this.segment = segment;
    this.inclusive = inclusive;
  }

  /** Reaches the segments through and above a point. */
  public static Probe from(double x, double y) {
    return new Probe(x, y, y, null, true);
  }

  /** Reaches a segment and those after it. */
  public static Probe from(Segment segment) {
    return new Probe(segment.x1(), Segments.low(segment), Segments.high(segment), segment, true);
  }

  /** Reaches the segments after this one. */
  public static Probe after(Segment segment) {
    return new Probe(segment.x1(), Segments.low(segment), Segments.high(segment), segment, false);
  }

  /** No segment that lies wholly below this height is reached. */
  public double low() {
    return low;
  }

  /** Whether the probe reaches the segment stored at an offset, which its ray must span. */
  public boolean reaches(BlockView view, int at) {
    double y1 = view.getDouble(at + Segments.Y1);
    double y2 = view.getDouble(at + Segments.Y2);
    if (y1 > high && y2 > high) {
      return true;
    }
    if (y1 < low && y2 < low) {
      return false;
    }
    if (segment == null) {
      double x1 = view.getDouble(at + Segments.X1);
      double x2 = view.getDouble(at + Segments.X2);
      return Predicates.orientation(x1, y1, x2, y2, x, low) <= 0;
    }
    int order = Segments.get(view, at).compareAlongRay(segment);
    return order > 0 || (inclusive && order == 0);
  }
}
