package org.pointlocation.benchmark.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class SyntheticLayersTest {
  private record Edge(Coordinate from, Coordinate to) {}

  /** Convex counter-clockwise cells whose inner edges cancel in pairs cover the square once. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 50, 40_003})
  void parcelsCoverTheirSquareAndShareEveryInnerEdge(int count) {
    Parcels parcels = new Parcels(count, 7);
    Envelope extent = parcels.extent();
    Set<Edge> unmatched = new HashSet<>();
    int number = 0;
    double area = 0;
    for (Region parcel : parcels) {
      assertThat(parcel.number()).isEqualTo(number++);
      area += parcel.geometry().getArea();
      Coordinate[] ring = parcel.geometry().getCoordinates();
      for (int i = 1; i < ring.length; i++) {
        Coordinate following = ring[i % (ring.length - 1) + 1];
        assertThat(Orientation.index(ring[i - 1], ring[i], following)).isEqualTo(Orientation.LEFT);
        if (!unmatched.remove(new Edge(ring[i], ring[i - 1]))) {
          assertThat(unmatched.add(new Edge(ring[i - 1], ring[i]))).isTrue();
        }
      }
    }
    assertThat(number).isEqualTo(count);
    assertThat(area).isCloseTo(extent.getArea(), withinPercentage(1e-7));
    assertThat(unmatched).allMatch(edge -> isOnBorder(edge, extent));
  }

  @Test
  void mostParcelsCrowdIntoTowns() {
    Parcels parcels = new Parcels(5000, 1);
    List<Geometry> cells = geometries(parcels);
    assertThat(cells).isEqualTo(geometries(parcels)).isNotEqualTo(geometries(new Parcels(5000, 2)));
    double smallest = cells.stream().mapToDouble(Geometry::getArea).sorted().limit(4000).sum();
    assertThat(smallest).isLessThan(0.15 * parcels.extent().getArea());
    assertThat(cells.stream().mapToInt(Geometry::getNumPoints).average().orElseThrow())
        .isBetween(6.9, 7.0);
  }

  @Test
  void stripsAreApartButTheirBoxesAreNot() {
    List<Geometry> strips = geometries(new Strips(300, 1));
    int boxesMet = 0;
    for (int i = 0; i < strips.size(); i++) {
      assertThat(strips.get(i).isValid()).isTrue();
      assertThat(i > 0 && strips.get(i).intersects(strips.get(i - 1))).isFalse();
      boxesMet += strips.get(i).getEnvelopeInternal().contains(150, 300) ? 1 : 0;
    }
    assertThat(boxesMet).isGreaterThan(60);
  }

  private static boolean isOnBorder(Edge edge, Envelope extent) {
    Coordinate from = edge.from();
    return (from.x == edge.to().x && (from.x == extent.getMinX() || from.x == extent.getMaxX()))
        || (from.y == edge.to().y && (from.y == extent.getMinY() || from.y == extent.getMaxY()));
  }

  private static List<Geometry> geometries(Iterable<Region> regions) {
    List<Geometry> geometries = new ArrayList<>();
    regions.forEach(region -> geometries.add(region.geometry()));
    return geometries;
  }
}
