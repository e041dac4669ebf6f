package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Polygons on a small grid, mostly invalid, so that touching, crossing and repeated vertices are
 * common. Some have Z and M, some are empty, and some have many vertices, holes or parts.
 */
public final class RandomShapes {
  public static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int GRID = 24;

  private final Random random;
  private final double step;
  private final int maxVertices;

  /** The grid's lines are {@code step} apart, and no ring has more than {@code maxVertices}. */
  public RandomShapes(Random random, double step, int maxVertices) {
    this.random = random;
    this.step = step;
    this.maxVertices = maxVertices;
  }

  /** Every bit of a geometry's structure and ordinates, in a form that can be compared. */
  public static List<Long> bits(@Nullable Geometry geometry) {
    List<Long> bits = new ArrayList<>();
    if (geometry != null) {
      bits.add(geometry instanceof Polygon ? -1L : geometry.getNumGeometries());
      for (List<LinearRing> part : rings(geometry)) {
        bits.add((long) part.size());
        for (LinearRing ring : part) {
          CoordinateSequence points = ring.getCoordinateSequence();
          bits.add((long) points.size());
          for (int i = 0; i < points.size(); i++) {
            Arrays.stream(
                    new double[] {points.getX(i), points.getY(i), points.getZ(i), points.getM(i)})
                .forEach(value -> bits.add(Double.doubleToRawLongBits(value)));
          }
        }
      }
    }
    return bits;
  }

  public static Polygon square(double x, double y, double side) {
    return (Polygon) FACTORY.toGeometry(new Envelope(x, x + side, y, y + side));
  }

  /** A closed ring around the origin, whose radius wobbles. */
  public static Coordinate[] blob(int vertices) {
    Coordinate[] ring = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      double angle = 2 * Math.PI * i / vertices;
      double radius = 100 + 5 * Math.sin(7 * angle);
      ring[i] = new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
    }
    ring[vertices] = ring[0];
    return ring;
  }

  /** A coordinate on a grid line or halfway between two. */
  public double ordinate() {
    return (random.nextInt(2 * GRID + 5) - 2) * step / 2;
  }

  public Envelope window() {
    double x = ordinate();
    double y = ordinate();
    return new Envelope(x, x + random.nextInt(4) * step, y, y + random.nextInt(4) * step);
  }

  public @Nullable Geometry geometry() {
    return switch (random.nextInt(12)) {
      case 0 -> null;
      case 1 -> multi(0);
      case 2, 3 -> multi(1 + random.nextInt(4));
      case 4 -> multi(random.nextInt(maxVertices / 8 + 8));
      default -> polygon(true);
    };
  }

  /** The geometry with one vertex, ring or part added, dropped or moved. */
  public @Nullable Geometry edited(@Nullable Geometry geometry) {
    if (geometry == null || geometry.isEmpty()) {
      return geometry();
    }
    List<List<LinearRing>> parts = rings(geometry);
    int index = random.nextInt(parts.size());
    List<LinearRing> part = parts.get(index);
    int ring = random.nextInt(part.size());
    int choice = random.nextInt(8);
    if (choice == 0 || part.get(ring).isEmpty()) {
      parts.add(index, rings(polygon(false)).get(0));
    } else if (choice == 1) {
      parts.remove(index);
    } else if (choice == 2) {
      part.add(ring + 1, ring(4));
    } else if (choice == 3 && ring > 0) {
      part.remove(ring);
    } else {
      part.set(ring, editedRing(part.get(ring)));
    }
    Polygon[] polygons = parts.stream().map(RandomShapes::polygonOf).toArray(Polygon[]::new);
    return polygons.length == 1 ? polygons[0] : FACTORY.createMultiPolygon(polygons);
  }

  private LinearRing editedRing(LinearRing ring) {
    List<Coordinate> points = new ArrayList<>(List.of(ring.getCoordinates()));
    int at = 1 + random.nextInt(points.size() - 2);
    Coordinate moved = points.get(at).copy();
    moved.setX(random.nextInt(GRID) * step);
    switch (random.nextInt(3)) {
      case 0 -> points.add(at, moved);
      case 1 -> points.set(at, moved);
      default -> points.subList(at, Math.max(at, Math.min(at + 25, points.size() - 3))).clear();
    }
    return FACTORY.createLinearRing(points.toArray(Coordinate[]::new));
  }

  private static List<List<LinearRing>> rings(Geometry geometry) {
    List<List<LinearRing>> parts = new ArrayList<>();
    for (int part = 0; part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      List<LinearRing> rings = new ArrayList<>(List.of(polygon.getExteriorRing()));
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        rings.add(polygon.getInteriorRingN(hole));
      }
      parts.add(rings);
    }
    return parts;
  }

  private static Polygon polygonOf(List<LinearRing> rings) {
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  private Geometry multi(int parts) {
    Polygon[] polygons = new Polygon[parts];
    Arrays.setAll(polygons, part -> polygon(parts < 5));
    return FACTORY.createMultiPolygon(polygons);
  }

  private Polygon polygon(boolean mayBeLarge) {
    if (random.nextInt(12) == 0) {
      return FACTORY.createPolygon();
    }
    boolean large = mayBeLarge && random.nextInt(3) == 0;
    List<LinearRing> rings = new ArrayList<>(List.of(ring(large ? maxVertices : 7)));
    int holes = random.nextBoolean() ? 0 : random.nextInt(large ? maxVertices / 20 + 3 : 3);
    for (int hole = 0; hole < holes; hole++) {
      rings.add(random.nextInt(5) == 0 ? FACTORY.createLinearRing() : ring(6));
    }
    return polygonOf(rings);
  }

  private LinearRing ring(int most) {
    Coordinate[] points = new Coordinate[4 + random.nextInt(most - 2)];
    int ordinates = random.nextInt(8);
    int x = random.nextInt(GRID);
    int y = random.nextInt(GRID);
    for (int i = 0; i < points.length - 1; i++) {
      x = Math.max(0, Math.min(GRID, x + random.nextInt(11) - 5));
      y = Math.max(0, Math.min(GRID, y + random.nextInt(11) - 5));
      points[i] = point(x * step, y * step, ordinates);
    }
    // Some rings close in the plane only: with another Z or M, or with -0.0 for 0.0.
    Coordinate first = points[0];
    points[points.length - 1] =
        random.nextBoolean() ? first : point(first.x == 0 ? -0.0 : first.x, first.y, ordinates);
    return FACTORY.createLinearRing(points);
  }

  private Coordinate point(double x, double y, int ordinates) {
    double extra = random.nextInt(4) == 0 ? Double.NaN : random.nextGaussian();
    return switch (ordinates) {
      case 0 -> new Coordinate(x, y, extra);
      case 1 -> new CoordinateXYM(x, y, extra);
      case 2 -> new CoordinateXYZM(x, y, extra, random.nextGaussian());
      default -> new Coordinate(x, y);
    };
  }
}
