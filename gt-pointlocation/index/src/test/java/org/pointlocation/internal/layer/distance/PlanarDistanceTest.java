package org.pointlocation.internal.layer.distance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;
import static org.pointlocation.internal.layer.geometry.RandomShapes.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.geometry.CrossingOracle;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Distance;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;
import org.pointlocation.store.Nearby;

/** Distances on the plane, against JTS on every edge. */
class PlanarDistanceTest {
  private static final double ROUNDING = 1e-9;

  /** The shapes lie on a grid, so ties and points on edges are common. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesWithBruteForce(int seed) {
    Random random = new Random(seed);
    RandomShapes shapes = new RandomShapes(random, 1, 150);
    List<Geometry> layer = new ArrayList<>();
    while (layer.size() < 60) {
      Geometry shape = shapes.geometry();
      if (shape == null) {
        layer.add(null);
      } else if (Arrays.stream(shape.getCoordinates())
          .allMatch(shape.getEnvelopeInternal()::contains)) {
        layer.add(
            AffineTransformation.translationInstance(20 * random.nextInt(8), 20 * random.nextInt(8))
                .transform(shape));
      }
    }
    try (Locator locator = MeasuredLayers.of(null, layer)) {
      for (int query = 0; query < 100; query++) {
        Coordinate point =
            new Coordinate(random.nextInt(440) / 2.0 - 20, random.nextInt(440) / 2.0 - 20);
        double limit = query % 3 == 0 ? POSITIVE_INFINITY : random.nextInt(30) + 0.01;
        IntPredicate eligible = query % 2 == 0 ? feature -> true : feature -> feature % 3 == 0;
        check(locator, layer, point, limit, eligible);
      }
    }
  }

  private static void check(
      Locator locator, List<Geometry> layer, Coordinate point, double limit, IntPredicate test) {
    double[] expected = new double[layer.size()];
    for (int feature = 0; feature < expected.length; feature++) {
      double border = Double.NaN;
      for (LineSegment edge : MeasuredLayers.edges(layer.get(feature))) {
        border = border <= edge.distance(point) ? border : edge.distance(point);
      }
      assertThat(locator.borderDistance(feature, point.x, point.y))
          .isCloseTo(border, within(ROUNDING));
      boolean holds =
          border < 40
              && CrossingOracle.holds(
                  Shape.of(layer.get(feature)).parts(), point.x, point.y, Boundary.ALL);
      expected[feature] = holds ? 0 : border;
    }
    int[] inReach =
        IntStream.range(0, expected.length)
            .filter(test)
            .filter(i -> expected[i] <= limit)
            .toArray();

    List<Nearby> found = locator.within(point.x, point.y, limit, test);
    assertThat(found.stream().mapToInt(Nearby::feature).sorted().toArray()).isEqualTo(inReach);
    assertThat(found)
        .isSortedAccordingTo(Comparator.comparingDouble(Nearby::distance))
        .allMatch(near -> Math.abs(near.distance() - expected[near.feature()]) <= ROUNDING);

    Nearby nearest = locator.nearest(point.x, point.y, limit, test);
    double least = IntStream.of(inReach).mapToDouble(i -> expected[i]).min().orElse(Double.NaN);
    int first =
        IntStream.of(inReach).filter(i -> expected[i] <= least + ROUNDING).findFirst().orElse(-1);
    assertThat(nearest == null ? -1 : nearest.feature()).as("nearest %s", point).isEqualTo(first);
    assertThat(nearest == null ? Double.NaN : nearest.distance())
        .isCloseTo(least, within(ROUNDING));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e200, 1e-200})
  void measuresAtAnyScale(double unit) {
    Geometry triangle =
        AffineTransformation.scaleInstance(unit, unit)
            .transform(MeasuredLayers.wkt("POLYGON((0 0, 8 0, 0 6, 0 0))"));
    try (Locator locator = MeasuredLayers.of(null, List.of(triangle))) {
      assertThat(locator.nearest(7 * unit, 7 * unit, POSITIVE_INFINITY).distance() / unit)
          .isCloseTo(5, within(ROUNDING));
    }
  }

  @Test
  void theLimitIsInclusiveAndNeverNegative() {
    try (Locator locator = MeasuredLayers.of(null, List.of(square(0, 0, 7), square(13, 0, 7)))) {
      assertThat(locator.within(10, 1, 3)).containsExactly(new Nearby(0, 3), new Nearby(1, 3));
      assertThat(locator.nearest(10, 1, 3)).isEqualTo(new Nearby(0, 3));
      assertThat(locator.nearest(10, 1, Math.nextDown(3.0))).isNull();
      assertThat(locator.nearest(7, 7, 0)).isEqualTo(new Nearby(0, 0));
      assertThat(locator.nearest(Double.NaN, 1, 100)).isNull();
      assertThatIllegalArgumentException().isThrownBy(() -> locator.nearest(1, 1, -1));
      assertThatIllegalArgumentException().isThrownBy(() -> locator.within(1, 1, Double.NaN));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PROJCS["a ] UNIT[x, 9]", %s, UNIT["US survey foot", 0.3048006]] | PROJECTED   | 30.48006
          COMPD_CS["c", PROJCS["p", %s, UNIT["km", 1.0E3]], VERT_CS["h"]] | PROJECTED   | 100000
          LOCAL_CS["site", LOCAL_DATUM["d", 0], UNIT["m", 1.0]]           | PROJECTED   | 100
          PROJCS["without units", %s]                                     | LAYER_UNITS | 100
          ]] nonsense [                                                   | LAYER_UNITS | 100
          """)
  void convertsTheUnitsOfTheCrs(String wkt, Measure measure, double distance) {
    Crs crs = new Crs(null, wkt.replace("%s", MeasuredLayers.WGS84), false);
    try (Locator locator = MeasuredLayers.of(crs, List.of(square(0, 0, 10)))) {
      assertThat(locator.measure()).isEqualTo(measure);
      assertThat(locator.nearest(110, 5, 1.01 * distance).distance())
          .isCloseTo(distance, within(ROUNDING));
      assertThat(locator.within(110, 5, 0.99 * distance)).isEmpty();
    }
  }

  @Test
  void readsDistancesAsUsersWriteThem() {
    Crs degrees = new Crs(null, MeasuredLayers.WGS84, false);
    try (Locator metres = MeasuredLayers.of(degrees, List.of());
        Locator unitless = MeasuredLayers.of(null, List.of())) {
      assertThat(List.of("250", "1.1km", " 2 MI ", "100ft", "1e3m", ".5", "-0"))
          .map(text -> Distance.parse(text).on(metres))
          .containsExactly(250.0, 1100.0, 3218.688, 30.48, 1000.0, 0.5, 0.0);
      assertThat(Distance.parse("7").on(unitless)).isEqualTo(7);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Distance.parse("7m").on(unitless))
          .withMessageContaining("no CRS");
    }
  }

  @ParameterizedTest
  @CsvSource({"-1km, negative", "NaN, not a number", "'1,5', not a number", "3yd, unknown unit"})
  void refusesOtherDistances(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distance.parse(text))
        .withMessageContaining(cause);
  }

  @Test
  void aSearchReadsFewBlocksWhateverItsLimit() {
    List<Geometry> layer = new ArrayList<>();
    layer.add(FACTORY.createPolygon(RandomShapes.blob(20_000)));
    IntStream.range(0, 900)
        .forEach(i -> layer.add(square(200 + i % 30 * 2, Math.floorDiv(i, 30) * 2, 1)));
    Set<Object> blocks = new HashSet<>();
    try (Locator locator = MeasuredLayers.of(MeasuredLayers.watched(blocks), null, layer)) {
      long scan = reads(blocks, () -> IntStream.range(0, 901).forEach(locator::geometry));
      long decoding = reads(blocks, () -> locator.geometry(0));
      assertThat(reads(blocks, () -> locator.nearest(80, 80, POSITIVE_INFINITY)))
          .isLessThan(decoding / 10);
      assertThat(reads(blocks, () -> locator.nearest(230, -9, POSITIVE_INFINITY)))
          .isLessThan(decoding / 10);
      assertThat(reads(blocks, () -> locator.borderDistance(0, 60, 60))).isLessThan(decoding / 10);
      assertThat(reads(blocks, () -> locator.within(80, 80, POSITIVE_INFINITY)))
          .isLessThanOrEqualTo(scan);
    }
  }

  /** Each feature's box holds the point, so a search through the boxes would open them all. */
  @Test
  void aCrowdedLayerIsSearchedByPlaceAndNotByFeature() {
    List<Geometry> corners =
        IntStream.range(0, 300)
            .mapToObj(
                i -> MeasuredLayers.wkt("POLYGON((%d 0, 0 400, 0 0, %<d 0))".formatted(400 + i)))
            .map(corner -> Densifier.densify(corner, 20))
            .toList();
    Set<Object> blocks = new HashSet<>();
    try (Locator locator = MeasuredLayers.of(MeasuredLayers.watched(blocks), null, corners)) {
      assertThat(locator.nearest(390, 190, POSITIVE_INFINITY).feature()).isEqualTo(299);
      assertThat(locator.nearest(390, 190, POSITIVE_INFINITY, i -> i < 100).feature())
          .isEqualTo(99);
      assertThat(reads(blocks, () -> locator.nearest(390, 190, POSITIVE_INFINITY))).isLessThan(50);
    }
  }

  private static long reads(Set<Object> blocks, Runnable work) {
    blocks.clear();
    work.run();
    return blocks.size();
  }
}
