package org.pointlocation.internal.layer.distance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pointlocation.internal.layer.distance.MeasuredLayers.WGS84;
import static org.pointlocation.internal.layer.distance.MeasuredLayers.wkt;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;
import static org.pointlocation.internal.layer.geometry.RandomShapes.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.internal.planar.distance.SurfaceText;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;
import org.pointlocation.store.Nearby;

/** Distances on the ellipsoid, against GeographicLib on densified edges. */
class GeodesicDistanceTest {
  private static final Crs DEGREES = new Crs("EPSG:4326", WGS84, false);
  private static final int QUERIES = Integer.getInteger("pointlocation.seeds", 24);

  /** Polygons of a size around a place, and points from metres away to the other side. */
  @ParameterizedTest
  @CsvSource({
    "8, 47, 0.001, false",
    "-70, -30, 1, true",
    "180, -17, 0.5, false",
    "180, 65, 3, true",
    "40, 90, 2, false",
    "180, -90, 20, false",
    "0, 0, 70, false"
  })
  void agreesWithGeographicLib(double lon, double lat, double size, boolean northFirst) {
    Random random = new Random(Double.hashCode(lon + lat));
    List<Geometry> layer = new ArrayList<>();
    for (int feature = 0; feature < 6; feature++) {
      layer.add(star(random, around(random, lon, lat, 2 * size), size, feature == 0 ? 90 : 5));
    }
    AffineTransformation toStored =
        northFirst ? new AffineTransformation(0, 1, 0, 1, 0, 0) : new AffineTransformation();
    List<Geometry> stored = layer.stream().map(toStored::transform).toList();
    Crs crs = new Crs(null, WGS84, northFirst);
    List<Geometry> fourDeep =
        Collections.nCopies(4, stored).stream().flatMap(List::stream).toList();
    try (Locator locator = MeasuredLayers.of(crs, stored);
        Locator crowded = MeasuredLayers.of(crs, fourDeep)) {
      assertThat(locator.measure()).isEqualTo(Measure.GEODESIC);
      for (int query = 0; query < QUERIES; query++) {
        Coordinate vertex = layer.get(query % 6).getCoordinates()[query % 5];
        Coordinate point =
            switch (query % 4) {
              case 0 -> around(random, vertex.x, vertex.y, size * Math.pow(0.1, query % 5));
              case 1 -> around(random, lon, lat, 3 * size);
              case 2 -> around(random, lon, lat, 180 * random.nextDouble());
              default -> around(random, vertex.x + 180, -vertex.y, random.nextDouble());
            };
        Coordinate at = toStored.transform(point, new Coordinate());
        check(locator, layer, point, at, query % 6);
        assertThat(crowded.nearest(at.x, at.y, POSITIVE_INFINITY))
            .isEqualTo(locator.nearest(at.x, at.y, POSITIVE_INFINITY));
      }
    }
  }

  private static void check(
      Locator locator, List<Geometry> layer, Coordinate point, Coordinate at, int atLimit) {
    double[] expected = new double[layer.size()];
    for (int feature = 0; feature < expected.length; feature++) {
      double border = border(layer.get(feature), point);
      assertClose(locator.borderDistance(feature, at.x, at.y), border, point);
      expected[feature] = layer.get(feature).intersects(FACTORY.createPoint(point)) ? 0 : border;
    }
    Nearby nearest = locator.nearest(at.x, at.y, POSITIVE_INFINITY);
    assertClose(nearest.distance(), Arrays.stream(expected).min().orElseThrow(), point);
    assertClose(nearest.distance(), expected[nearest.feature()], point);

    List<Nearby> all = locator.within(at.x, at.y, POSITIVE_INFINITY);
    assertThat(all).hasSameSizeAs(layer);
    all.forEach(near -> assertClose(near.distance(), expected[near.feature()], point));
    // A limit only saves work: it drops the features beyond it and changes no distance.
    double limit = all.get(atLimit).distance();
    if (limit < 19_000_000) {
      assertThat(locator.within(at.x, at.y, limit))
          .isEqualTo(all.stream().filter(near -> near.distance() <= limit).toList());
    }
  }

  @Test
  void pointsAreAsExactAsPromised() {
    Random random = new Random(1);
    Surface earth = SurfaceText.read(WGS84, false);
    for (int pair = 0; pair < 10_000; pair++) {
      Coordinate from = around(random, 0, 0, pair % 2 == 0 ? 180 : 1);
      double far = Math.pow(2e7, random.nextDouble());
      GeodesicData to =
          Geodesic.WGS84.Direct(
              from.y, from.x, 360 * random.nextDouble(), pair % 3 == 0 ? 20_004_000 - far : far);
      double exact = metres(from, new Coordinate(to.lon2, to.lat2));
      double allowed = exact < 1e5 ? 1e-3 : exact * (exact < 1.9e7 ? 5e-5 : 8e-4);
      assertThat(
              earth
                  .from(from.x, from.y)
                  .toEdge(to.lon2, to.lat2, to.lon2, to.lat2, Double.MAX_VALUE))
          .isCloseTo(exact, within(allowed));
    }
  }

  @Test
  void theGlobeHasNoEnds() {
    List<Geometry> layer =
        List.of(square(-180, 0, 10), wkt("POLYGON((-180 80, 180 80, 180 90, -180 90, -180 80))"));
    try (Locator locator = MeasuredLayers.of(DEGREES, layer)) {
      assertThat(locator.nearest(180, 5, 0)).isEqualTo(new Nearby(0, 0));
      assertThat(locator.nearest(185, 5, 0)).isEqualTo(new Nearby(0, 0));
      assertThat(locator.nearest(33, 90, 0)).isEqualTo(new Nearby(1, 0));
      assertThat(locator.nearest(179.99, 0, 2000).distance()).isCloseTo(1113.195, within(0.001));
      assertThat(locator.nearest(0, 90.01, POSITIVE_INFINITY)).isNull();
      Coordinate pole = new Coordinate(0, -90);
      assertClose(
          locator.borderDistance(1, pole.x, pole.y), metres(pole, new Coordinate(0, 80)), pole);
    }
  }

  @Test
  void theFirstStoredWinsAmongEquals() {
    List<Geometry> sides = List.of(square(1, 50, 1), square(-2, 50, 1), square(1, 49, 1));
    for (int[] order : new int[][] {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}}) {
      try (Locator locator =
          MeasuredLayers.of(DEGREES, IntStream.of(order).mapToObj(sides::get).toList())) {
        int firstOfTheUpper = order[0] == 2 ? 1 : 0;
        assertThat(locator.nearest(0, 50.5, 1e6).feature()).isEqualTo(firstOfTheUpper);
      }
    }
  }

  @Test
  void followsTheEllipsoidAndAngularUnitOfTheCrs() {
    String grads =
        "GEOGCS[\"g\", DATUM[\"d\", SPHEROID[\"s\", 1000.0, 0.0]], UNIT[\"grad\", 0.01570796326794897]]";
    try (Locator locator =
        MeasuredLayers.of(new Crs(null, grads, false), List.of(square(-200, -5, 10)))) {
      assertThat(locator.nearest(150, 0, 1e9).distance())
          .isCloseTo(1000 * Math.PI / 4, withinPercentage(0.001));
    }
  }

  @Test
  void coordinatesThatAreNoDegreesAreNearNothing() {
    try (Locator locator =
        MeasuredLayers.of(DEGREES, List.of(square(2.6e6, 1.2e6, 1e5), square(0, 0, 1e300)))) {
      assertThat(locator.within(-8, 47, POSITIVE_INFINITY)).allMatch(near -> near.feature() == 1);
    }
  }

  /** The sphere's bound alone is 1% short, which from afar would let in the whole layer. */
  @Test
  void aFarPointOpensFewFeatures() {
    List<Geometry> parcels =
        IntStream.range(0, 900)
            .<Geometry>mapToObj(
                i -> square(8 + i % 30 * 0.005, 47 + Math.floorDiv(i, 30) * 0.005, 0.004))
            .toList();
    try (Locator locator = MeasuredLayers.of(DEGREES, parcels)) {
      int[] opened = {0};
      assertThat(locator.nearest(0, 0, POSITIVE_INFINITY, feature -> ++opened[0] > 0).feature())
          .isZero();
      assertThat(opened[0]).isLessThan(150);
    }
  }

  private static void assertClose(double actual, double expected, Coordinate point) {
    assertThat(actual)
        .as("from %s", point)
        .isCloseTo(expected, within(0.001 + expected * (expected < 1.9e7 ? 2e-4 : 1e-3)));
  }

  /** Densifies each edge, and then again around each sample that is nearer than its neighbours. */
  private static double border(Geometry polygon, Coordinate point) {
    double least = POSITIVE_INFINITY;
    for (LineSegment edge : MeasuredLayers.edges(polygon)) {
      DoubleUnaryOperator metres =
          share -> metres(point, edge.pointAlong(Math.max(0, Math.min(1, share))));
      int steps = 1 + (int) (edge.getLength() / 5);
      double[] samples =
          IntStream.rangeClosed(0, steps)
              .mapToDouble(i -> metres.applyAsDouble((double) i / steps))
              .toArray();
      double stepMetres = 112_000 * edge.getLength() / steps;
      for (int i = 0; i <= steps; i++) {
        if (samples[i] - stepMetres < least
            && samples[i]
                <= Math.min(samples[Math.max(0, i - 1)], samples[Math.min(steps, i + 1)])) {
          double share = (double) i / steps;
          double here = samples[i];
          for (double step = 0.5 / steps;
              step * steps * stepMetres > 1e-4 + 1e-4 * here;
              step /= 2) {
            double before = metres.applyAsDouble(share - step);
            double after = metres.applyAsDouble(share + step);
            if (Math.min(before, after) < here) {
              share += before < after ? -step : step;
              here = Math.min(before, after);
            }
          }
          least = Math.min(least, here);
        }
      }
    }
    return least;
  }

  private static double metres(Coordinate from, Coordinate to) {
    return Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x, GeodesicMask.DISTANCE).s12;
  }

  /** A point near a place, with its longitude wrapped and its latitude stopped at the poles. */
  private static Coordinate around(Random random, double lon, double lat, double reach) {
    double latitude = lat + reach * (2 * random.nextDouble() - 1);
    double spread = Math.abs(lat) == 90 ? 180 : reach;
    return new Coordinate(
        Math.IEEEremainder(lon + spread * (2 * random.nextDouble() - 1), 360),
        Math.max(-90, Math.min(90, latitude)));
  }

  /** A star with a hole, moved so that it ends at the edges of the map at the latest. */
  private static Geometry star(Random random, Coordinate near, double size, int vertices) {
    double x = Math.max(size - 180, Math.min(180 - size, near.x));
    double y = Math.max(size - 90, Math.min(90 - size, near.y));
    Coordinate[] shell = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      double angle = 2 * Math.PI * i / vertices;
      double radius = size * (0.6 + 0.4 * random.nextDouble());
      shell[i] = new Coordinate(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
    shell[vertices] = shell[0];
    LinearRing hole = square(x - size / 4, y - size / 4, size / 2).getExteriorRing();
    return FACTORY.createPolygon(FACTORY.createLinearRing(shell), new LinearRing[] {hole});
  }
}
