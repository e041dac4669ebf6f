package org.pointlocation.internal.planar.conflict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.planar.polygon.Part;

class RingContactTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final Random random = new Random(1);

  /** Stars on a grid, coarse enough that about half of them touch or cross themselves. */
  @Test
  void agreesWithJtsOnWhichRingsAreSimple() {
    int valid = 0;
    for (int round = 0; round < 4000; round++) {
      int vertices = 3 + random.nextInt(round % 2 == 0 ? 5 : 70);
      valid += assertAgreement(FACTORY.createPolygon(star(0, 0, vertices, vertices, 2))) ? 1 : 0;
    }
    assertThat(valid).isBetween(500, 3500);
  }

  /** Holes of many sizes fall inside, outside, across and around the shell and one another. */
  @Test
  void agreesWithJtsOnWhichHolesAreInPlace() {
    int valid = 0;
    for (int round = 0; round < 20_000; round++) {
      LinearRing[] holes = new LinearRing[1 + random.nextInt(3)];
      int spread = 1 << random.nextInt(10);
      Arrays.setAll(
          holes,
          i ->
              star(
                  random.nextInt(-spread, spread),
                  random.nextInt(-spread, spread),
                  8 << random.nextInt(8),
                  3 + random.nextInt(12),
                  100));
      LinearRing shell = star(0, 0, 500, 5 + random.nextInt(40), 100);
      valid += assertAgreement(FACTORY.createPolygon(shell, holes)) ? 1 : 0;
    }
    assertThat(valid).isBetween(1000, 19_000);
  }

  private static boolean assertAgreement(Polygon polygon) {
    boolean expected = polygon.isValid();
    LinearRing[] rings = new LinearRing[polygon.getNumInteriorRing() + 1];
    Arrays.setAll(rings, i -> i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1));
    for (int i = 0; i < rings.length; i++) {
      for (int j = 0; j < i; j++) {
        expected = expected && !rings[i].intersects(rings[j]);
      }
    }
    Part part = Part.of(polygon).get(0);
    assertThat(new RingContact(part).provesValid()).as(polygon::toText).isEqualTo(expected);
    assertThat(Validity.flaw(part) == null)
        .as("the verdict of a whole sweep on %s", polygon)
        .isEqualTo(Validity.flaw(part, -Double.MAX_VALUE, Double.MAX_VALUE) == null);
    return expected;
  }

  /** A ring with some repeated points, of which one in {@code strayOdds} has a stray vertex. */
  private LinearRing star(int x, int y, double size, int vertices, int strayOdds) {
    Coordinate[] ring = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      int step = random.nextInt(strayOdds * vertices) == 0 ? random.nextInt(vertices) : i;
      double angle = 2 * Math.PI * step / vertices;
      double radius = size * random.nextDouble(0.2, 0.7);
      ring[i] =
          i > 0 && random.nextInt(20) == 0
              ? ring[i - 1]
              : new Coordinate(
                  x + Math.rint(radius * Math.cos(angle)), y + Math.rint(radius * Math.sin(angle)));
    }
    ring[vertices] = ring[0];
    return FACTORY.createLinearRing(ring);
  }
}
