package org.pointlocation.geotools.internal.view;

import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.store.Boundary;

/**
 * The index's answers for a geometry that is not indexed: a pending edit, or a feature of another
 * store. They are exact, and take time linear in the vertices.
 *
 * <p>Invalid polygons are read as the index reads them: each ring by the even-odd rule, a polygon
 * as its shell less its holes, and a collection as the union of its polygons.
 */
public final class PolygonRules {
  private PolygonRules() {}

  /** Whether some polygon of the geometry holds the point under the rule. */
  public static boolean holds(Geometry geometry, double x, double y, Boundary rule) {
    if (geometry instanceof GeometryCollection parts) {
      for (int i = 0; i < parts.getNumGeometries(); i++) {
        if (holds(parts.getGeometryN(i), x, y, rule)) {
          return true;
        }
      }
      return false;
    }
    if (!(geometry instanceof Polygon polygon) || !Double.isFinite(x) || !Double.isFinite(y)) {
      return false;
    }
    Position shell = position(polygon.getExteriorRing().getCoordinateSequence(), x, y);
    if (shell.touches() && rule != Boundary.ONE) {
      return rule == Boundary.ALL;
    }
    if (!shell.inside()) {
      return false;
    }
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      Position hole = position(polygon.getInteriorRingN(i).getCoordinateSequence(), x, y);
      boolean onItsEdge = hole.touches() && rule != Boundary.ONE;
      if (onItsEdge ? rule == Boundary.NONE : hole.inside()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a polygon or multipolygon has an edge in the closed window, or surrounds it. */
  public static boolean intersects(Geometry polygons, Envelope window) {
    Envelope clipped = window.intersection(polygons.getEnvelopeInternal());
    if (clipped.isNull()) {
      return false;
    }
    for (int i = 0; i < polygons.getNumGeometries(); i++) {
      Polygon polygon = (Polygon) polygons.getGeometryN(i);
      if (meets(polygon.getExteriorRing().getCoordinateSequence(), clipped)) {
        return true;
      }
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        if (meets(polygon.getInteriorRingN(hole).getCoordinateSequence(), clipped)) {
          return true;
        }
      }
    }
    return holds(polygons, clipped.getMinX(), clipped.getMinY(), Boundary.ALL);
  }

  /** Inside means that an odd number of edges, half-open in x, lie strictly above the point. */
  private record Position(boolean inside, boolean touches) {}

  private static Position position(CoordinateSequence ring, double x, double y) {
    boolean inside = false;
    boolean touches = false;
    for (int i = 1; i < ring.size(); i++) {
      int left = ring.getX(i - 1) <= ring.getX(i) ? i - 1 : i;
      int right = left == i ? i - 1 : i;
      if (x < ring.getX(left) || x > ring.getX(right)) {
        continue;
      }
      double leftY = ring.getY(left);
      double rightY = ring.getY(right);
      int turn = Predicates.orientation(ring.getX(left), leftY, ring.getX(right), rightY, x, y);
      touches |= turn == 0 && Math.min(leftY, rightY) <= y && y <= Math.max(leftY, rightY);
      inside ^= turn < 0 && x < ring.getX(right);
    }
    return new Position(inside, touches);
  }

  private static boolean meets(CoordinateSequence ring, Envelope window) {
    Envelope edge = new Envelope();
    for (int i = 1; i < ring.size(); i++) {
      double ax = ring.getX(i - 1);
      double ay = ring.getY(i - 1);
      double bx = ring.getX(i);
      double by = ring.getY(i);
      edge.init(ax, bx, ay, by);
      // An edge whose box meets the window misses it only if all four corners lie on one side.
      if (edge.intersects(window)
          && Math.abs(
                  Predicates.orientation(ax, ay, bx, by, window.getMinX(), window.getMinY())
                      + Predicates.orientation(ax, ay, bx, by, window.getMinX(), window.getMaxY())
                      + Predicates.orientation(ax, ay, bx, by, window.getMaxX(), window.getMinY())
                      + Predicates.orientation(ax, ay, bx, by, window.getMaxX(), window.getMaxY()))
              < 4) {
        return true;
      }
    }
    return false;
  }
}
