package org.pointlocation.internal.planar.conflict;

import org.pointlocation.internal.planar.sweep.Edge;

/**
 * A place where edges do not bound disjoint regions.
 *
 * @param sweepX an x that the offending edges all reach; the conflict lasts while no edge there
 *     changes
 * @param x the x of a point at or near the trouble, for people to look at
 * @param y the y of that point
 */
public record Conflict(double sweepX, double x, double y) {
  /** Where two edges cross, or else the left end of the one that starts later. */
  public static Conflict between(double sweepX, Edge a, Edge b) {
    if (a.crosses(b)) {
      double dx = b.x2() - b.x1();
      double dy = b.y2() - b.y1();
      double along =
          ((b.x1() - a.x1()) * dy - (b.y1() - a.y1()) * dx)
              / ((a.x2() - a.x1()) * dy - (a.y2() - a.y1()) * dx);
      if (along >= 0 && along <= 1) {
        return new Conflict(
            sweepX, a.x1() * (1 - along) + a.x2() * along, a.y1() * (1 - along) + a.y2() * along);
      }
    }
    Edge later = a.x1() >= b.x1() ? a : b;
    return new Conflict(sweepX, later.x1(), later.y1());
  }
}
