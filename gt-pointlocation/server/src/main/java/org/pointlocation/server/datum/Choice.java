package org.pointlocation.server.datum;

import java.util.ArrayList;
import java.util.List;

/**
 * A {@link Route} as one of several between two datums, with what is said of a point that takes it.
 *
 * <p>A stated accuracy holds where an operation was fitted, but its area is only a box around that
 * place, and the boxes overlap. So a route that claims to be accurate is held against its
 * <i>rivals</i>, the routes that other software may take for the same point. If one of them ends
 * more than a few metres away, the shift is rough. Threads may share it.
 */
final class Choice {
  /**
   * The share of its size by which a rival's area is widened. PROJ tests a projected point against
   * the box around the projected area, which is larger.
   */
  private static final double MARGIN = 0.1;

  private static final double METRES_PER_DEGREE = 111_320;

  private record Rival(Route route, Area reach, DatumShift dispute) {}

  private final Route route;
  private final boolean hasGrid;
  private final DatumShift inside;
  private final DatumShift outside;
  private final List<Rival> rivals = new ArrayList<>();

  /** PROJ makes no chain between datums that EPSG links, so it has no route beyond this area. */
  private final Area listed;

  private final DatumShift unlisted;

  /**
   * Finds a route's rivals among all those between its datums. A user's grid has none.
   *
   * @param listed where EPSG has operations between the two datums themselves
   */
  Choice(Route route, List<Route> all, Area listed) {
    this.route = route;
    hasGrid = route.has(Operation.Kind.GRID);
    inside = DatumShift.along(route);
    outside = DatumShift.beside(route);
    boolean isInDoubt = !hasGrid && !inside.isRough();
    this.listed = isInDoubt && route.steps().size() > 1 && !listed.isEmpty() ? listed : Area.WORLD;
    unlisted = inside.unlisted();
    for (Route other : isInDoubt ? all : List.<Route>of()) {
      if (isRival(other)) {
        Area reach = other.area().widened(MARGIN);
        if (!reach.intersection(route.area()).isEmpty()) {
          rivals.add(new Rival(other, reach, inside.disputedBy(other)));
        }
      }
    }
  }

  /**
   * Whether a route could be preferred to this one: by being as accurate, or whatever its accuracy
   * if this one is made for a sea or is a chain, for which EPSG may list another as a whole.
   */
  private boolean isRival(Route other) {
    if (other.equals(route)
        || other.has(Operation.Kind.GRID)
        || other.steps().size() > route.steps().size()) {
      return false;
    }
    return route.has(Operation.Kind.OFFSHORE)
        || (!other.has(Operation.Kind.OFFSHORE)
            && (route.steps().size() > 1 || other.accuracy() <= route.accuracy()));
  }

  Route route() {
    return route;
  }

  boolean hasGrid() {
    return hasGrid;
  }

  /** What is said of a point outside the route's area. */
  DatumShift outside() {
    return outside;
  }

  /** What is said of a point inside its area, which it has moved to {@code shifted}. */
  DatumShift inside(double longitude, double latitude, double[] shifted) {
    for (Rival rival : rivals) {
      if (rival.reach().contains(longitude, latitude)) {
        double[] other = {longitude, latitude};
        if (rival.route().move(other) && metresBetween(shifted, other) > DatumShift.TOLERABLE) {
          return rival.dispute();
        }
      }
    }
    return listed.contains(longitude, latitude) ? inside : unlisted;
  }

  private static double metresBetween(double[] a, double[] b) {
    double east = Math.IEEEremainder(a[0] - b[0], 360) * Math.cos(Math.toRadians(a[1]));
    return METRES_PER_DEGREE * Math.hypot(east, a[1] - b[1]);
  }
}
