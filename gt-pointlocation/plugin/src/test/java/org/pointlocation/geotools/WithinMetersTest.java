package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.store.Locator;

/**
 * {@code withinMeters} by the index, on uncommitted edits and on bare features; and filtered
 * locators.
 */
class WithinMetersTest extends StoreFixture {
  private final Random random = new Random(1);

  @Test
  void onDegreesAgreesWithGeographicLibAcrossTheAntimeridian() throws Exception {
    compare(
        DefaultGeographicCRS.WGS84,
        100_000,
        (shape, point) ->
            shape.intersects(point)
                ? 0
                : Arrays.stream(Densifier.densify(shape, 0.05).getCoordinates())
                    .mapToDouble(
                        to -> Geodesic.WGS84.Inverse(point.getY(), point.getX(), to.y, to.x).s12)
                    .min()
                    .orElseThrow());
  }

  @Test
  void onFeetAgreesWithJts() throws Exception {
    compare(CRS.decode("EPSG:2263"), 0.5, (shape, point) -> shape.distance(point) * 1200 / 3937);
  }

  /**
   * Stores squares on both sides of x = 180, then moves, removes and adds some without a commit.
   */
  private void compare(
      CoordinateReferenceSystem crs, double typical, ToDoubleBiFunction<Geometry, Point> oracle)
      throws Exception {
    SimpleFeatureType type = Fixtures.type("isles", crs);
    List<SimpleFeature> isles = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      isles.add(isle(type));
    }
    store.load(type, isles.subList(0, 24).iterator());
    try (Transaction transaction = new DefaultTransaction()) {
      SimpleFeatureLocking layer = Fixtures.layer(store, "isles", transaction);
      layer.addFeatures(DataUtilities.collection(isles.subList(24, 30)));
      for (int i = 1; i <= 6; i++) {
        layer.modifyFeatures(
            "geom", isle(type).getDefaultGeometry(), Fixtures.withId("isles." + i));
        layer.removeFeatures(Fixtures.withId("isles." + (i + 6)));
      }
      layer.modifyFeatures("geom", null, Fixtures.withId("isles.13"));
      List<SimpleFeature> all = Fixtures.read(layer, Filter.INCLUDE);
      int hits = 0;
      for (int query = 0; query < 30; query++) {
        Point point = Fixtures.point(longitude(), 60 + 3 * random.nextDouble());
        double limit = typical * (1 + random.nextDouble());
        Filter filter = cql("withinMeters(geom, %s, %s) = true".formatted(point, limit));
        List<String> found = Fixtures.fids(layer, filter);
        hits += found.size();
        for (SimpleFeature isle : all) {
          Geometry shape = (Geometry) isle.getDefaultGeometry();
          double distance = shape == null ? 2 * limit : oracle.applyAsDouble(shape, point);
          assertThat(found.contains(isle.getID())).isEqualTo(filter.evaluate(isle));
          if (Math.abs(distance - limit) > 0.001 * limit) {
            assertThat(found.contains(isle.getID())).as("%s", filter).isEqualTo(distance <= limit);
          }
        }
      }
      assertThat(hits).isBetween(30, 20 * 30);
    }
  }

  private SimpleFeature isle(SimpleFeatureType type) {
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    builder.set("geom", square(Math.min(179.5, longitude()), 60 + 3 * random.nextDouble(), 0.5));
    return builder.buildFeature(null);
  }

  private double longitude() {
    return Math.IEEEremainder(177 + 6 * random.nextDouble(), 360);
  }

  @Test
  void measuresToPointsAndLinesOfOtherStores() throws Exception {
    SimpleFeatureType type = Fixtures.type("roads", DefaultGeographicCRS.WGS84);
    for (String shape : List.of("POINT(0.01 0)", "LINESTRING(0.01 -1, 0.01 1)")) {
      SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
      builder.set("geom", Fixtures.wkt(shape));
      SimpleFeature road = builder.buildFeature(null);
      assertThat(cql("withinMeters(geom, POINT(0 0), 1114) = true").evaluate(road)).isTrue();
      assertThat(cql("withinMeters(geom, POINT(0 0), 1113) = true").evaluate(road)).isFalse();
    }
  }

  @Test
  void refusesWhatIsNoPointOrNoDistance() {
    for (String arguments :
        List.of("POINT(0 0), -1", "POINT(0 0), 'far'", "LINESTRING(0 0, 1 1), 1")) {
      Filter filter = cql("withinMeters(geom, " + arguments + ") = true");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Fixtures.fids(zones, filter))
          .withMessageContaining("argument of withinMeters");
    }
  }

  @Test
  void locatorsAndTheirTestsKeepToOneCommit() throws Exception {
    store.createSchema(Fixtures.type("empty", null));
    List<Locator> locators = store.locators(List.of("zones", "empty"));
    try (Locator old = locators.get(0);
        Locator empty = locators.get(1)) {
      zones.modifyFeatures("name", "east", Filter.INCLUDE);
      IntPredicate east = store.matching(old, cql("name = 'east'"));
      assertThat(old.attribute(old.nearest(0.5, 0.5, 9, east).feature(), "name")).isEqualTo("east");
      assertThat(old.nearest(0.5, 0.5, 9, east).distance()).isEqualTo(1.5);
      assertThat(Arrays.stream(old.features()).filter(east)).hasSize(1);
      assertThat(empty.nearest(0, 0, 9)).isNull();
      assertThat(old.isCurrent() || empty.isCurrent()).isFalse();
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> store.matching(locators.get(0), Filter.INCLUDE));
  }
}
