package org.pointlocation.internal.conflict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class RingContactTest {
  /** Stars on a grid, coarse enough that about half of them touch or cross themselves. */
  @Test
  void agreesWithJtsOnWhichRingsAreSimple() {
    Random random = new Random(1);
    int simple = 0;
    for (int round = 0; round < 4000; round++) {
      int vertices = 3 + random.nextInt(round % 2 == 0 ? 5 : 70);
      Coordinate[] ring = new Coordinate[vertices + 1];
      for (int i = 0; i < vertices; i++) {
        double angle =
            2
                * Math.PI
                * (random.nextInt(2 * vertices) == 0 ? random.nextInt(vertices) : i)
                / vertices;
        double radius = vertices * random.nextDouble(0.2, 0.7);
        ring[i] =
            new Coordinate(
                Math.rint(radius * Math.cos(angle)) + 0.0,
                Math.rint(radius * Math.sin(angle)) + 0.0);
      }
      ring[vertices] = ring[0];
      double[] xy = new double[2 * ring.length];
      Arrays.setAll(xy, i -> ring[i / 2].getOrdinate(i % 2));
      boolean expected =
          Arrays.stream(ring).distinct().count() == vertices
              && new GeometryFactory().createLinearRing(ring).isSimple();
      assertThat(RingContact.isSurelySimple(xy)).as(Arrays.toString(ring)).isEqualTo(expected);
      simple += expected ? 1 : 0;
    }
    assertThat(simple).isBetween(500, 3500);
  }
}
