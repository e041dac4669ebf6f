package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.ZONES;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.Feature;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.visitor.BoundsVisitor;
import org.geotools.feature.visitor.CountVisitor;
import org.geotools.feature.visitor.FeatureCalc;
import org.geotools.feature.visitor.MaxVisitor;
import org.geotools.feature.visitor.MinVisitor;
import org.geotools.feature.visitor.SumVisitor;
import org.geotools.feature.visitor.UniqueVisitor;
import org.geotools.filter.AttributeExpressionImpl;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.PointLocationDataStore.LoadOption;
import org.pointlocation.store.Outline;

/** How many features a query looks at, and that aggregates decode no geometry. */
class AttributeCostTest {
  private static final int FEATURES = 5000;

  @TempDir static Path folder;
  private static PointLocationDataStore store;

  private int rows;
  private int polygons;

  @BeforeAll
  static void load() throws IOException {
    store = PointLocationDataStore.open(folder.resolve("zones.mapdb"));
    store.load(
        ZONES,
        IntStream.range(0, FEATURES)
            .mapToObj(i -> zone("any", "n" + i, square(i, 0, 1), i % 5))
            .iterator(),
        List.of("name", "rank"));
  }

  @AfterAll
  static void close() {
    store.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "name = 'n77' | 1", "name IN ('n7', 'n78', 'none') | 2", "name LIKE 'n432%' | 11",
            "name >= 'n4320' AND name < 'n4323' | 3", "name BETWEEN 'n4320' AND 'n4322' | 3",
        "name IS NULL | 0", "rank > 5 | 0", "rank = 2 AND name = 'n77' | 1",
            "rank = 2 AND BBOX(geom, 0.5, 0, 9.5, 1) | 2",
            "BBOX(geom, 0.5, 0, 4000, 1) AND name = 'n77' | 1"
      })
  void aFilterLooksAtLittleMoreThanItsAnswer(String filter, int matches) throws IOException {
    assertThat(Fixtures.read(store.getFeatureSource("zones"), watched(cql(filter))))
        .hasSize(matches);
    assertThat(rows).isLessThan(30);
  }

  @Test
  void editsByAKeyDoNotEachReadAllEarlierOnes() throws IOException {
    try (Transaction transaction = new DefaultTransaction()) {
      SimpleFeatureLocking layer = Fixtures.layer(store, "zones", transaction);
      layer.modifyFeatures("rank", 9, cql("name LIKE 'n1%'"));
      layer.modifyFeatures("name", "renamed", cql("name = 'n15'"));

      assertThat(Fixtures.fids(layer, cql("name = 'n15'"))).isEmpty();
      // No monitor follows a transaction's queries, so the filter counts.
      Expression name =
          new AttributeExpressionImpl("name") {
            @Override
            public Object evaluate(Object feature) {
              rows++;
              return super.evaluate(feature);
            }
          };
      assertThat(names(layer, FF.equals(name, FF.literal("renamed")))).containsExactly("renamed");
      assertThat(rows).isBetween(1, 30);
    }
  }

  @Test
  void aSortedPageLooksAtLittleMoreThanThePage() throws IOException {
    Query query = watched(cql("rank <> 4"));
    query.setSortBy(FF.sort("name", SortOrder.DESCENDING));
    query.setMaxFeatures(3);

    assertThat(names(Fixtures.read(store.getFeatureSource("zones"), query)))
        .containsExactly("n998", "n997", "n996");
    assertThat(rows).isLessThan(30);
  }

  @Test
  void aggregatesDecodeNoGeometryAndUseTheIndex() throws IOException {
    assertThat(visit(new MinVisitor("name"))).isEqualTo("n0");
    assertThat(visit(new MaxVisitor("name"))).isEqualTo("n999");
    assertThat(visit(new UniqueVisitor("rank"))).isEqualTo(Set.of(0, 1, 2, 3, 4));
    assertThat(visit(new CountVisitor())).isEqualTo(FEATURES);
    assertThat(new Envelope((Envelope) visit(new BoundsVisitor())).getWidth()).isEqualTo(FEATURES);
    SumVisitor sum = new SumVisitor(FF.property("rank"));
    assertThat(visit(sum)).isEqualTo(2 * FEATURES);
    assertThat(rows).isLessThan(50);

    // A visitor that is used again adds to its sum, feature by feature.
    assertThat(visit(sum)).isEqualTo(4 * FEATURES);
    assertThat(rows).isGreaterThanOrEqualTo(FEATURES);
    assertThat(polygons).isZero();
    assertThat(visit(new MaxVisitor(FF.function("area", FF.property("geom"))))).isEqualTo(1.0);
    assertThat(polygons).isEqualTo(FEATURES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"java.lang.Byte", "java.lang.Short", "Integer", "java.lang.Long", "Double"})
  void aSumHasGeoToolsTypeAndOverflowsAndRoundsAsTheirs(String binding) throws Exception {
    SimpleFeatureType type = DataUtilities.createType("sums", "geom:Polygon,n:" + binding);
    List<SimpleFeature> features = new ArrayList<>();
    for (String value : "1e17 -7 null 2147483647 -1e17 9e18 9e18 0.1 100".split(" ", -1)) {
      Object number = value.equals("null") ? null : narrowed(Double.parseDouble(value), binding);
      features.add(SimpleFeatureBuilder.build(type, Arrays.asList(null, number), null));
    }
    store.load(type, features.iterator(), List.of("n"), LoadOption.REPLACE);
    SumVisitor ours = new SumVisitor(FF.property("n"));
    SumVisitor theirs = new SumVisitor(FF.property("n"));

    store.getFeatureSource("sums").getFeatures().accepts(ours, null);
    features.forEach(feature -> theirs.visit((Feature) feature));

    assertThat(ours.getSum()).isEqualTo(theirs.getSum());
  }

  private static Object narrowed(double value, String binding) {
    return switch (binding) {
      case "java.lang.Byte" -> (byte) value;
      case "java.lang.Short" -> (short) value;
      case "Integer" -> (int) value;
      case "java.lang.Long" -> (long) value;
      default -> value;
    };
  }

  private Object visit(FeatureCalc visitor) throws IOException {
    store.getFeatureSource("zones").getFeatures(watched(INCLUDE)).accepts(visitor, null);
    return visitor.getResult().getValue();
  }

  private Query watched(Filter filter) {
    Query query = new Query("zones", filter);
    query.setHints(
        new Hints(
            Hints.JTS_GEOMETRY_FACTORY,
            new GeometryFactory() {
              private static final long serialVersionUID = 1L;

              @Override
              public Polygon createPolygon(LinearRing shell, LinearRing[] holes) {
                polygons++;
                return super.createPolygon(shell, holes);
              }
            }));
    query
        .getHints()
        .put(
            QueryMonitor.HINT,
            new QueryMonitor() {
              @Override
              public void beforeFeature() {
                rows++;
              }

              @Override
              public void beforeValue() {}

              @Override
              public void beforeDecoding(long vertices) {}

              @Override
              public void found(Outline geometry) {}
            });
    return query;
  }
}
