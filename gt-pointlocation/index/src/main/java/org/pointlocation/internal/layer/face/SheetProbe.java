package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.planar.polygon.SegmentPairs.compare;
import static org.pointlocation.internal.planar.polygon.SegmentPairs.cross;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.InteriorSweep;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Windows;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.shooter.panel.PanelledShooter;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Finds the faces of the sheet that a valid part overlaps within some windows, by ray shooting.
 *
 * <p>The part's interior is cut into trapezoids. Through each, a ray goes up from the floor. It
 * must meet nothing below the roof, and then no top edge, for that would close a face around the
 * trapezoid. What it does meet is its <em>ceiling</em>. The answer cannot change before the next
 * vertex between floor and ceiling, unless a segment crosses the floor, which a ray just left of
 * that vertex shows. So the probe steps from vertex to vertex, and costs what the trapezoid can
 * see, however many boxes overlap there.
 */
final class SheetProbe {
  /** Receives each overlapped face. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes an overlap, and tells whether to go on. If so, its face must be ignored from now on.
     */
    boolean overlap(Obstacle obstacle);
  }

  private final PanelledShooter sheet;
  private final IntPredicate ignored;
  private final Visitor visitor;
  private boolean wanted = true;

  private SheetProbe(PanelledShooter sheet, IntPredicate ignored, Visitor visitor) {
    this.sheet = sheet;
    this.ignored = ignored;
    this.visitor = visitor;
  }

  /**
   * Reports overlaps, and tells whether the visitor let the search come to its end.
   *
   * @param ignored the faces whose stored segments are out of date, the part's own among them
   */
  static boolean run(
      PanelledShooter sheet,
      Part part,
      int face,
      Windows windows,
      IntPredicate ignored,
      Visitor visitor) {
    return InteriorSweep.run(part, face, windows, new SheetProbe(sheet, ignored, visitor)::walk);
  }

  private boolean walk(Segment floor, Segment roof, double from, double to) {
    for (double x = from; x < to && wanted; ) {
      Segment ceiling = ceiling(floor, roof, x, Side.RIGHT);
      if (wanted) {
        x = sheet.nextVertex(floor, ceiling, x, ceiling == null ? to : Math.min(to, ceiling.x2()));
        ceiling(floor, roof, x, Side.LEFT);
      }
    }
    return wanted;
  }

  /** The first segment on or above the roof that closes no other face over it, or null. */
  private @Nullable Segment ceiling(Segment floor, Segment roof, double x, Side side) {
    RayCursor ray = sheet.shoot(x, under(floor, x), side);
    for (Segment hit = ray.next(); hit != null && wanted; hit = ray.next()) {
      boolean crosses = cross(hit, floor) || cross(hit, roof);
      if (!crosses && compare(hit, floor) <= 0) {
        continue;
      }
      boolean clear = !crosses && compare(hit, roof) >= 0;
      if (ignored.test(hit.face())) {
        if (clear) {
          return hit;
        }
      } else if (clear && !hit.interiorBelow()) {
        return hit;
      } else {
        wanted = visitor.overlap(new Obstacle(hit.face(), place(hit, floor, roof, x)));
      }
    }
    return null;
  }

  /**
   * Where a hit crosses the trapezoid, or else a point between the floor and the lower of the two.
   */
  private static Conflict place(Segment hit, Segment floor, Segment roof, double x) {
    if (cross(hit, floor) || cross(hit, roof)) {
      return Conflict.between(
          x, new Edge().set(hit), new Edge().set(cross(hit, floor) ? floor : roof));
    }
    return new Conflict(x, x, under(floor, x) / 2 + Math.min(under(hit, x), under(roof, x)) / 2);
  }

  /** A y on the segment at x or, where that is no double, just under it. */
  private static double under(Segment segment, double x) {
    double lowest = Math.min(segment.y1(), segment.y2());
    double along = (x - segment.x1()) / (segment.x2() - segment.x1());
    double y =
        x == segment.x2() ? segment.y2() : segment.y1() + along * (segment.y2() - segment.y1());
    for (double step = Math.ulp(segment.y1()) + Math.ulp(segment.y2());
        Double.isFinite(y) && y > lowest;
        step *= 2) {
      if (segment.sideOf(x, y) <= 0) {
        return y;
      }
      y -= step;
    }
    return lowest;
  }
}
