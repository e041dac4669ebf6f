package org.pointlocation.cli.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** Holds chords against the circles that their arcs were taken from. */
class ArcTest {
  private static List<Coordinate> chords(Coordinate... points) {
    Vertices vertices = new Vertices();
    for (Coordinate point : points) {
      vertices.add(point.x, point.y, point.z, Double.NaN);
    }
    double[] three = vertices.drain();
    vertices.add(three, 0);
    new Arc(three, 0).appendChords(vertices);
    double[] xyzm = vertices.drain();
    List<Coordinate> chords = new ArrayList<>();
    for (int at = 0; at < xyzm.length; at += Polygons.XYZM) {
      chords.add(new Coordinate(xyzm[at], xyzm[at + 1], xyzm[at + 2]));
    }
    return chords;
  }

  @Test
  void chordsKeepTheToleranceAndAreTheSameFromBothSides() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Coordinate centre = new Coordinate(2.6e6 * random.nextDouble(), 1.2e6 * random.nextDouble());
      double sweep = 6.28 * Math.pow(random.nextDouble(), 4) + 1e-6;
      double length = 1 + 500 * random.nextDouble();
      double radius = length / sweep;
      double from = 7 * random.nextDouble();
      double[] shares = {0, 0.1 + 0.8 * random.nextDouble(), 1};
      Coordinate[] on = new Coordinate[3];
      for (int i = 0; i < 3; i++) {
        double angle = from + (seed % 2 == 0 ? sweep : -sweep) * shares[i];
        on[i] =
            new Coordinate(
                centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle), 10 * i);
      }
      List<Coordinate> chords = chords(on);
      assertThat(chords).startsWith(on[0]).endsWith(on[2]).hasSizeLessThan(300);
      for (int i = 1; i < chords.size(); i++) {
        Coordinate half = LineSegment.midPoint(chords.get(i - 1), chords.get(i));
        assertThat(chords.get(i).distance(centre)).isCloseTo(radius, within(1e-6));
        assertThat(radius - half.distance(centre)).isLessThan(Arc.TOLERANCE * length + 1e-6);
        assertThat(chords.get(i).z).isGreaterThan(chords.get(i - 1).z);
      }
      assertThat(Length.ofLine(new CoordinateArraySequence(chords.toArray(Coordinate[]::new))))
          .as("the right way round")
          .isCloseTo(length, within(1e-4 * length));
      List<Coordinate> back = chords(on[2], on[1], on[0]);
      Collections.reverse(back);
      assertThat(back).isEqualTo(chords);
    }
  }

  @Test
  void aWholeCircleHasItsMiddlePointOpposite() {
    Coordinate start = new Coordinate(3, 4);
    assertThat(chords(start, new Coordinate(-3, -4), start))
        .hasSize(282)
        .allSatisfy(point -> assertThat(Math.hypot(point.x, point.y)).isCloseTo(5, within(1e-12)));
  }
}
