package org.pointlocation.geotools;

import static org.pointlocation.geotools.Fixtures.GF;

import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Seeded geometry on a small integer grid, where shared vertices, T-junctions and overlaps are the
 * rule. Points lie on the half grid, so many of them are on edges and vertices.
 */
final class RandomLayers {
  static final int GRID = 8;

  private final Random random;

  RandomLayers(Random random) {
    this.random = random;
  }

  Point point() {
    return Fixtures.point(half(), half());
  }

  /** A box that may have no width or no height. */
  Envelope box() {
    return new Envelope(half(), half(), half(), half());
  }

  Geometry line() {
    Coordinate start = point().getCoordinate();
    Coordinate end = new Coordinate(start.x + 1 + random.nextInt(3), half());
    return GF.createLineString(new Coordinate[] {start, end});
  }

  Geometry valid() {
    Geometry geometry = any();
    return geometry.isValid() ? geometry : valid();
  }

  /** A polygon or multipolygon whose rings may cross, retrace themselves or nest wrongly. */
  Geometry any() {
    return random.nextInt(4) > 0
        ? polygon()
        : GF.createMultiPolygon(new Polygon[] {polygon(), polygon()});
  }

  /** The geometry with one vertex moved by a step. */
  Geometry nudged(Geometry geometry) {
    Geometry copy = geometry.copy();
    if (!copy.isEmpty()) {
      Polygon part = (Polygon) copy.getGeometryN(random.nextInt(copy.getNumGeometries()));
      Coordinate[] shell = part.getExteriorRing().getCoordinates();
      Coordinate vertex = shell[1 + random.nextInt(shell.length - 2)];
      vertex.x += random.nextInt(3) - 1;
      vertex.y += random.nextInt(3) - 1;
      copy.geometryChanged();
    }
    return copy;
  }

  private Polygon polygon() {
    int side = 1 + random.nextInt(4);
    int x = random.nextInt(GRID - side + 1);
    int y = random.nextInt(GRID - side + 1);
    LinearRing shell =
        random.nextBoolean()
            ? ((Polygon) Fixtures.square(x, y, side)).getExteriorRing()
            : ring(x, y, side);
    LinearRing[] holes =
        side > 2 && random.nextBoolean() ? new LinearRing[] {ring(x, y, side)} : null;
    return GF.createPolygon(random.nextBoolean() ? shell : shell.reverse(), holes);
  }

  private LinearRing ring(int x, int y, int side) {
    Coordinate[] vertices = new Coordinate[4 + random.nextInt(3)];
    for (int i = 1; i < vertices.length; i++) {
      vertices[i] = new Coordinate(x + random.nextInt(side + 1), y + random.nextInt(side + 1));
    }
    vertices[0] = vertices[vertices.length - 1].copy();
    return GF.createLinearRing(vertices);
  }

  private double half() {
    return (random.nextInt(2 * GRID + 3) - 1) / 2.0;
  }
}
