package org.pointlocation.benchmark.engine;

import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.pointlocation.benchmark.data.Region;

/** JTS on the heap: an STRtree of polygon parts, each with its own indexed locator. */
final class JtsSubject implements Subject.Locating, Subject.Nearing {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final STRtree tree = new STRtree();

  private final STRtree outlines = new STRtree();

  private record Outline(int number, IndexedFacetDistance edges) {}

  private record Part(int number, IndexedPointInAreaLocator locator) {}

  @Override
  public void load(List<Region> regions) {
    for (Region region : regions) {
      for (Polygon polygon : region.parts()) {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
        locator.locate(polygon.getCoordinate()); // builds its index
        tree.insert(polygon.getEnvelopeInternal(), new Part(region.number(), locator));
      }
    }
    tree.build();
  }

  @Override
  public void prepareNearest(List<Region> regions) {
    for (Region region : regions) {
      for (Polygon polygon : region.parts()) {
        outlines.insert(
            polygon.getEnvelopeInternal(),
            new Outline(region.number(), new IndexedFacetDistance(polygon)));
      }
    }
    outlines.build();
  }

  /** It is spared the test of whether a polygon holds the point. */
  @Override
  public int nearest(double x, double y) {
    Point point = GEOMETRIES.createPoint(new Coordinate(x, y));
    Object nearest =
        outlines.nearestNeighbour(
            point.getEnvelopeInternal(),
            point,
            (stored, query) -> ((Outline) stored.getItem()).edges().distance(point));
    return ((Outline) nearest).number();
  }

  @Override
  public int locate(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    for (Object candidate : tree.query(new Envelope(point))) {
      Part part = (Part) candidate;
      if (part.locator().locate(point) != Location.EXTERIOR) {
        return part.number();
      }
    }
    return -1;
  }

  @Override
  public void locateEach(double x, double y, IntConsumer found) {
    Coordinate point = new Coordinate(x, y);
    tree.query(
        new Envelope(point),
        candidate -> {
          Part part = (Part) candidate;
          if (part.locator().locate(point) != Location.EXTERIOR) {
            found.accept(part.number());
          }
        });
  }
}
