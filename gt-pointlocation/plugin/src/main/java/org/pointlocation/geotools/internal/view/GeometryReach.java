package org.pointlocation.geotools.internal.view;

import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.store.Boundary;

/**
 * The index's answers about distance for a geometry that is not indexed, as {@link PolygonRules}
 * gives those about points. They take time linear in the vertices.
 */
public final class GeometryReach {
  private GeometryReach() {}

  /** Whether the geometry holds the ruler's point, or comes within the limit of it. */
  public static boolean isWithin(Geometry geometry, Ruler ruler, double limit) {
    return hasEdgeWithin(geometry, ruler, limit)
        || ruler.placesIn(geometry.getEnvelopeInternal()).stream()
            .anyMatch(place -> PolygonRules.holds(geometry, place.x, place.y, Boundary.ALL));
  }

  /** Whether an edge, or a point that stands alone, is within the limit of the ruler's point. */
  public static boolean hasEdgeWithin(Geometry geometry, Ruler ruler, double limit) {
    Frontier edges = new Frontier(ruler, limit);
    geometry.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence line, int to) {
            int from = Math.max(0, to - 1);
            edges.offer(0, line.getX(from), line.getY(from), line.getX(to), line.getY(to));
          }

          @Override
          public boolean isDone() {
            return edges.owner() >= 0;
          }

          @Override
          public boolean isGeometryChanged() {
            return false;
          }
        });
    return edges.owner() >= 0;
  }
}
