package org.pointlocation.internal.layer.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Random polygons and edits on a small integer grid, where shared vertices, T-junctions, overlaps,
 * spikes and every other invalid shape are common.
 */
record GridPolygons(Random random, int size) {
  static final GeometryFactory FACTORY = new GeometryFactory();

  static Polygon box(double x, double y, double width, double height) {
    return FACTORY.createPolygon(ring(x, y, x + width, y, x + width, y + height, x, y + height));
  }

  /** A regular polygon, none of whose edges is vertical. */
  static Polygon circle(double x, double y, double radius, int edges) {
    double[] xy = new double[2 * edges];
    for (int i = 0; i < edges; i++) {
      xy[2 * i] = x + radius * Math.cos(2 * Math.PI * (i + 0.25) / edges);
      xy[2 * i + 1] = y + radius * Math.sin(2 * Math.PI * (i + 0.25) / edges);
    }
    return FACTORY.createPolygon(ring(xy));
  }

  /** A ring through x, y pairs, which it closes. */
  static LinearRing ring(double... xy) {
    Coordinate[] points = new Coordinate[xy.length / 2 + 1];
    Arrays.setAll(points, i -> new Coordinate(xy[2 * i % xy.length], xy[(2 * i + 1) % xy.length]));
    return FACTORY.createLinearRing(points);
  }

  Geometry fresh() {
    Polygon[] parts = new Polygon[random.nextInt(5) == 0 ? random.nextInt(4) : 1];
    Arrays.setAll(parts, i -> part());
    return parts.length == 1 ? parts[0] : FACTORY.createMultiPolygon(parts);
  }

  /** The geometry with one small change: to its parts, a part's holes, or a ring's vertices. */
  Geometry edit(Geometry geometry) {
    List<Polygon> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      parts.add((Polygon) geometry.getGeometryN(i));
    }
    int action = parts.isEmpty() ? 0 : random.nextInt(12);
    int at = random.nextInt(Math.max(1, parts.size()));
    switch (action) {
      case 0 -> parts.add(at, part());
      case 1 -> parts.remove(at);
      case 2 -> Collections.shuffle(parts, random);
      default -> parts.set(at, parts.get(at).isEmpty() ? part() : editRings(parts.get(at)));
    }
    return FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
  }

  private Polygon editRings(Polygon part) {
    List<LinearRing> rings = new ArrayList<>(List.of(part.getExteriorRing()));
    for (int i = 0; i < part.getNumInteriorRing(); i++) {
      rings.add(part.getInteriorRingN(i));
    }
    int at = random.nextInt(rings.size());
    Coordinate corner = part.getCoordinate();
    switch (random.nextInt(10)) {
      case 0 -> rings.add(scribble((int) corner.x, (int) corner.y, 3, 3));
      case 1 -> rings.subList(1, rings.size()).clear();
      case 2 -> rings.set(at, rings.get(at).reverse());
      default -> rings.set(at, editVertices(rings.get(at)));
    }
    return FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private LinearRing editVertices(LinearRing ring) {
    List<Coordinate> points =
        new ArrayList<>(List.of(ring.getCoordinates()).subList(0, ring.getNumPoints() - 1));
    int at = random.nextInt(points.size());
    Coordinate moved =
        new Coordinate(
            points.get(at).x + random.nextInt(-2, 3), points.get(at).y + random.nextInt(-2, 3));
    switch (random.nextInt(points.size() > 3 ? 5 : 4)) {
      case 0 -> points.add(at, moved);
      case 1 -> Collections.rotate(points, at);
      case 4 -> points.remove(at);
      default -> points.set(at, moved);
    }
    points.add(points.get(0));
    return FACTORY.createLinearRing(points.toArray(Coordinate[]::new));
  }

  private Polygon part() {
    int x = random.nextInt(size);
    int y = random.nextInt(size);
    return switch (random.nextInt(12)) {
      case 0 -> FACTORY.createPolygon();
      case 1, 2 ->
          FACTORY.createPolygon(
              box(x, y, 4, 4).getExteriorRing(),
              new LinearRing[] {box(x + 1, y + 1, 2, 2).getExteriorRing()});
      case 3 ->
          FACTORY.createPolygon(
              box(x, y, 3, 3).getExteriorRing(),
              new LinearRing[] {scribble(x, y, 4, random.nextInt(3, 6))});
      case 4, 5, 6 -> FACTORY.createPolygon(scribble(x, y, 4, random.nextInt(3, 7)));
      default -> box(x, y, random.nextInt(1, 4), random.nextInt(1, 4));
    };
  }

  private LinearRing scribble(int x, int y, int reach, int vertices) {
    double[] xy = new double[2 * vertices];
    Arrays.setAll(xy, i -> (i % 2 == 0 ? x : y) + random.nextInt(reach));
    return ring(xy);
  }
}
