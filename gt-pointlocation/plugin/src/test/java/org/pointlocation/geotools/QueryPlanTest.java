package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.geotools.api.data.Join;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.DataUtilities;
import org.geotools.util.factory.Hints;
import org.geotools.util.logging.Logging;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Which index serves a filter, and how many polygons are decoded to answer it. */
class QueryPlanTest extends StoreFixture {
  private record Case(String filter, String plan, int decoded, String names) {}

  private static final String LOOKUP_OF_ONE = "LOOKUP, 1 candidates, exact";
  private static final String LOOKUP_OF_TWO = "LOOKUP, 2 candidates, exact";

  private static final List<Case> CASES =
      List.of(
          new Case("INTERSECTS(geom, POINT(1 0.5))", LOOKUP_OF_TWO, 0, "west, middle"),
          new Case("INTERSECTS(POINT(0.5 0.5), geom)", LOOKUP_OF_ONE, 0, "west"),
          new Case("INTERSECTS(\"ws:geom\", POINT(0.5 0.5))", LOOKUP_OF_ONE, 0, "west"),
          new Case("INTERSECTS(geom, geomFromWKT('POINT(0.5 0.5)'))", LOOKUP_OF_ONE, 0, "west"),
          new Case("CONTAINS(geom, POINT(1 0.5))", "LOOKUP, 0 candidates, exact", 0, ""),
          new Case("WITHIN(POINT(1.5 0.5), geom)", LOOKUP_OF_ONE, 0, "middle"),
          new Case("TOUCHES(geom, POINT(2 1))", LOOKUP_OF_TWO, 0, "middle, east"),
          new Case("pointInFace(geom, POINT(1 0.5)) = true", LOOKUP_OF_ONE, 0, "middle"),
          new Case("pointInFace(geom, 'POINT(1 0.5)') = 'true'", LOOKUP_OF_ONE, 0, "middle"),
          new Case("pointInFace(geom, POINT(1 0.5)) = false", "SCAN", 0, "west, east"),
          new Case("INTERSECTS(geom, MULTIPOINT((0 0), (3 1)))", LOOKUP_OF_TWO, 0, "west, east"),
          new Case("CONTAINS(geom, MULTIPOINT((1 1), (0.5 0.5)))", LOOKUP_OF_ONE, 0, "west"),
          new Case(
              "IN ('zones.3') OR INTERSECTS(geom, POINT(0 0))", LOOKUP_OF_TWO, 0, "west, east"),
          new Case(
              "strToUpperCase(name) = 'WEST' AND BBOX(geom, 0, 0, 2, 1)"
                  + " AND INTERSECTS(geom, POINT(1 1))",
              "LOOKUP, 2 candidates, tested",
              0,
              "west"),
          new Case("name = 'east' OR INTERSECTS(geom, POINT(0 0))", "SCAN", 0, "west, east"),
          new Case("BBOX(geom, 0.4, 0.4, 0.6, 0.6)", "BOX_INDEX, 1 candidates", 0, "west"),
          new Case("BBOX(geom, 0.5, 0.5, 1.5, 0.5)", "BOX_INDEX, 2 candidates", 0, "west, middle"),
          new Case("BBOX(geom, 2.5, 0.5, 2.5, 0.5)", "BOX_INDEX, 1 candidates", 0, "east"),
          new Case("BBOX(geom, 0, 0, 0.1, 1) OR BBOX(geom, 3, 0, 4, 1)", "BOX_", 0, "west, east"),
          new Case(
              "INTERSECTS(geom, POLYGON((2.1 0.1, 2.2 0.1, 2.2 0.2, 2.1 0.2, 2.1 0.1)))",
              "BOX_INDEX, 1 candidates",
              0,
              "east"),
          new Case("DWITHIN(geom, POINT(0.5 0.5), 0.1, meters)", "BOX_INDEX, 1 ", 0, "west"),
          new Case("DWITHIN(geom, POINT(4 0.5), 1, meters)", "BOX_INDEX, 1 ", 1, "east"),
          new Case("withinMeters(geom, POINT(4 0.5), 1) = true", "BOX_INDEX, 1 ", 0, "east"),
          new Case("withinMeters(geom, POINT(4 0.5), 1) = false", "SCAN", 0, "west, middle"),
          new Case("BEYOND(geom, POINT(0.5 0.5), 0.1, meters)", "SCAN", 0, "middle, east"),
          new Case("DISJOINT(geom, POINT(1 0.5))", "SCAN", 0, "east"),
          new Case("CROSSES(geom, LINESTRING(0.2 -1, 0.4 2))", "BOX_INDEX, 1 ", 1, "west"),
          new Case(
              "WITHIN(geom, POLYGON((0.5 -1, 2.5 -1, 2.4 2, 0.5 2, 0.5 -1)))", "BOX_", 1, "middle"),
          new Case("area(geom) = 1", "SCAN", 3, "west, middle, east"));

  @Test
  void indexesAnswerWithoutDecodingWhatWasNotAskedFor() throws IOException {
    Logger logger = Logging.getLogger("org.pointlocation.geotools");
    PlanLog log = new PlanLog();
    logger.setLevel(Level.FINE);
    logger.addHandler(log);
    try {
      for (SimpleFeatureSource source : List.<SimpleFeatureSource>of(zones, begin())) {
        for (Case expected : CASES) {
          CountingFactory factory = new CountingFactory();
          Query query = new Query("zones", cql(expected.filter()), "name");
          query.setHints(new Hints(Hints.JTS_GEOMETRY_FACTORY, factory));
          log.plans.clear();

          assertThat(names(Fixtures.read(source, query)))
              .as(expected.filter())
              .hasToString("[" + expected.names() + "]");
          assertThat(log.plans).singleElement().asString().contains(expected.plan());
          assertThat(factory.polygons).as(expected.filter()).isEqualTo(expected.decoded());
        }
      }
    } finally {
      logger.removeHandler(log);
      logger.setLevel(null);
    }
  }

  @Test
  void countsBoundsSortingAndSkippedRowsDecodeNothing() throws IOException {
    CountingFactory factory = new CountingFactory();
    Query query = new Query("zones", cql("rank = 0"));
    query.setHints(new Hints(Hints.JTS_GEOMETRY_FACTORY, factory));
    query.setSortBy(FF.sort("name", SortOrder.ASCENDING));
    query.setStartIndex(2);

    assertThat(zones.getCount(query)).isOne();
    assertThat(zones.getBounds(query).getMaxX()).isOne();
    assertThat(factory.polygons).isZero();
    assertThat(names(Fixtures.read(zones, query))).containsExactly("west");
    assertThat(factory.polygons).isOne();
  }

  @Test
  void moreRowsThanOneBatchSortWithNullsFirstAndTiesInStoredOrder() throws IOException {
    Random random = new Random(1);
    List<Integer> ranks = new ArrayList<>();
    random.ints(210_000, 0, 5000).forEach(rank -> ranks.add(rank == 0 ? null : rank));
    var type = Fixtures.type("many", null);
    store.load(
        type,
        IntStream.range(0, ranks.size())
            .<SimpleFeature>mapToObj(
                row -> Fixtures.feature(type, "unused", "" + row, null, ranks.get(row)))
            .iterator());
    Query query = new Query("many");
    query.setSortBy(FF.sort("rank", SortOrder.ASCENDING));
    query.setMaxFeatures(200_000);

    List<Object> expected =
        IntStream.range(0, ranks.size())
            .boxed()
            .sorted(Comparator.comparing(ranks::get, Comparator.nullsFirst(Integer::compare)))
            .limit(200_000)
            .<Object>map(String::valueOf)
            .toList();
    assertThat(names(Fixtures.read(store.getFeatureSource("many"), query)).equals(expected))
        .isTrue();
  }

  @Test
  void boxesMayBeInfiniteAndPointsThatAreNotFiniteMatchNothing() throws IOException {
    double infinity = Double.POSITIVE_INFINITY;
    var mine = begin();
    mine.modifyFeatures("geom", Fixtures.square(1, 0, 1), Fixtures.withId("zones.2"));
    for (SimpleFeatureSource source : List.<SimpleFeatureSource>of(zones, mine)) {
      assertThat(names(source, FF.bbox("geom", 1.5, -infinity, infinity, infinity, null)))
          .containsExactly("middle", "east");
      assertThat(names(source, Fixtures.at(Double.NaN, 0.5))).isEmpty();
      assertThat(names(source, Fixtures.at(0.5, infinity))).isEmpty();
    }
  }

  @Test
  void aSubCollectionFiltersThePageAndNotTheLayer() throws IOException {
    Query firstPage = new Query("zones");
    firstPage.setMaxFeatures(2);
    Filter border = Fixtures.at(2, 0.5);

    assertThat(names(DataUtilities.list(zones.getFeatures(firstPage).subCollection(border))))
        .containsExactly("middle");
    assertThat(names(DataUtilities.list(zones.getFeatures().subCollection(border))))
        .containsExactly("middle", "east");
  }

  @Test
  void queriesThatCannotBeAnsweredSayWhy() {
    assertThatThrownBy(() -> zones.getFeatures(new Query("zones", Filter.INCLUDE, "nmae")))
        .hasMessage("zones has no attribute 'nmae'; it has name, geom, rank");

    SortBy byGeometry = FF.sort("geom", SortOrder.ASCENDING);
    Query sorted = new Query("zones");
    sorted.setSortBy(byGeometry);
    assertThat(zones.getQueryCapabilities().supportsSorting(byGeometry)).isFalse();
    assertThatThrownBy(() -> zones.getFeatures(sorted)).hasMessage("Cannot sort zones by geom");

    Query joined = new Query("zones");
    joined.getJoins().add(new Join("zones", Filter.INCLUDE));
    assertThatThrownBy(() -> zones.getFeatures(joined)).hasMessageContaining("joins");

    assertThatThrownBy(() -> names(zones, cql("pointInFace(geom, LINESTRING(0 0, 1 1)) = true")))
        .hasMessageContaining("must be a point, but it is a LineString");
  }

  private static final class CountingFactory extends GeometryFactory {
    private static final long serialVersionUID = 1L;
    private int polygons;

    @Override
    public Polygon createPolygon(LinearRing shell, LinearRing[] holes) {
      polygons++;
      return super.createPolygon(shell, holes);
    }
  }

  private static final class PlanLog extends Handler {
    private final List<String> plans = new ArrayList<>();

    @Override
    public void publish(LogRecord entry) {
      plans.add(entry.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
