package org.pointlocation.benchmark.data;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Made-up delivery zones: ragged discs of unequal size that overlap all over a square. */
final class Zones {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final int VERTICES = 64;

  /** In metres. */
  private static final double MEAN_RADIUS = 2000;

  private Zones() {}

  /** So many zones that about {@code depth} of them hold a point. */
  static List<Region> make(int count, int depth, long seed) {
    Random random = new Random(seed);
    double side = MEAN_RADIUS * Math.sqrt(Math.PI * count / depth);
    return IntStream.range(0, count).mapToObj(number -> zone(number, side, random)).toList();
  }

  private static Region zone(int number, double side, Random random) {
    double x = random.nextDouble(side);
    double y = random.nextDouble(side);
    double radius = MEAN_RADIUS * random.nextDouble(0.5, 1.45);
    Coordinate[] ring = new Coordinate[VERTICES + 1];
    for (int vertex = 0; vertex < VERTICES; vertex++) {
      double angle = 2 * Math.PI * vertex / VERTICES;
      double reach = radius * random.nextDouble(0.95, 1.05);
      ring[vertex] = new Coordinate(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    }
    ring[VERTICES] = ring[0].copy();
    return new Region(number, "zone " + number, GEOMETRIES.createPolygon(ring));
  }
}
