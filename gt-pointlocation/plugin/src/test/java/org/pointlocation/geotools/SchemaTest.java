package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.ZONES;
import static org.pointlocation.geotools.Fixtures.feature;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.zone;
import static org.pointlocation.geotools.PointLocationDataStore.LoadOption.KEEP_IDS;
import static org.pointlocation.geotools.PointLocationDataStore.LoadOption.REPLACE;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.io.WKTWriter;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.Locator;
import org.pointlocation.store.StoreException;

class SchemaTest extends StoreFixture {
  @Test
  void typesAndValuesComeBackAsTheyWereWritten() throws IOException {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("parcels");
    builder.nillable(false).length(12).add("owner", String.class);
    builder.add("price", BigDecimal.class);
    builder.add("sold", Timestamp.class);
    builder.add("key", UUID.class);
    builder.add("scan", byte[].class);
    builder.add("outline", MultiPolygon.class, (CoordinateReferenceSystem) null);
    SimpleFeatureType type = builder.buildFeatureType();
    store.createSchema(type);
    Object[] values = {
      "Zürich <&>",
      new BigDecimal("1.50"),
      Timestamp.valueOf("2020-01-02 03:04:05.123456789"),
      new UUID(1, 2),
      new byte[] {1, 2},
      Fixtures.wkt("POLYGON ZM ((0 0 1 2, 1 0 3 4, 0 1 5 6, 0 0 1 2))")
    };
    SimpleFeatureLocking parcels = Fixtures.layer(store, "parcels", begin().getTransaction());
    Fixtures.add(parcels, feature(type, "any", values));

    for (int pendingThenStored = 0; pendingThenStored < 2; pendingThenStored++) {
      List<Object> read = Fixtures.read(parcels, INCLUDE).get(0).getAttributes();
      assertThat(read.subList(0, 5).toArray()).isEqualTo(List.of(values).subList(0, 5).toArray());
      assertThat(new WKTWriter(4).write((Geometry) read.get(5)))
          .isEqualTo("MULTIPOLYGON ZM(((0 0 1 2, 1 0 3 4, 0 1 5 6, 0 0 1 2)))");
      parcels.getTransaction().commit();
    }
    SimpleFeatureType stored = store.getSchema("parcels");
    assertThat(DataUtilities.encodeType(stored)).isEqualTo(DataUtilities.encodeType(type));
    assertThat(FeatureTypes.getFieldLength(stored.getDescriptor("owner"))).isEqualTo(12);
    assertThatThrownBy(() -> parcels.modifyFeatures("owner", null, INCLUDE))
        .isInstanceOf(InvalidFeatureException.class)
        .hasMessageContaining("'owner' must not be null");
  }

  @Test
  void valuesAreConvertedButNeverMangled() throws IOException {
    zones.modifyFeatures(
        new String[] {"rank", "name", "geom"},
        new Object[] {"42", 7, "POLYGON ((5 5, 6 5, 5 6, 5 5))"},
        Fixtures.withId("zones.1"));
    assertThat(Fixtures.read(zones, Fixtures.at(5, 5)).get(0).getAttributes()).contains(42, "7");

    for (Object bad : List.of("many", 2.5, "2.5", 1L << 40, Double.NaN)) {
      assertThatThrownBy(() -> zones.modifyFeatures("rank", bad, INCLUDE))
          .isInstanceOf(InvalidFeatureException.class)
          .hasMessageContainingAll("Feature '1'", "zones", "rank", "'" + bad + "'");
    }
    for (Object bad : List.of("round", square(0, 0, Double.POSITIVE_INFINITY))) {
      assertThatThrownBy(() -> zones.modifyFeatures("geom", bad, INCLUDE))
          .isInstanceOf(InvalidFeatureException.class);
    }
  }

  @Test
  void theCrsKeepsItsCodeAndAxisOrder() throws Exception {
    List<CoordinateReferenceSystem> systems =
        List.of(CRS.decode("EPSG:4326", true), CRS.decode("EPSG:4326"), CRS.decode("EPSG:2056"));
    for (CoordinateReferenceSystem crs : systems) {
      store.load(Fixtures.type("zones", crs), List.<SimpleFeature>of().iterator(), REPLACE);

      CoordinateReferenceSystem read = store.getSchema("zones").getCoordinateReferenceSystem();
      assertThat(CRS.equalsIgnoreMetadata(read, crs)).isTrue();
      assertThat(CRS.toSRS(read)).isEqualTo(CRS.toSRS(crs));
      try (Locator locator = store.locator("zones")) {
        assertThat(locator.crsCode()).isEqualTo(CRS.toSRS(crs));
      }
    }
    assertThatThrownBy(() -> zones.getCount(Query.ALL)).hasMessageContaining("another schema");
  }

  @Test
  void typesThatAreNoPolygonLayerAreRefused() {
    for (String[] refusal :
        new String[][] {
          {"name:String", "no geometry"},
          {"geom:Point", "is a Point"},
          {"a:Polygon,b:Polygon", "'b' is a second geometry"},
          {"geom:Polygon,tags:java.util.List", "'tags' has the unsupported type"}
        }) {
      assertThatThrownBy(() -> store.createSchema(DataUtilities.createType("bad", refusal[0])))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("'bad'", refusal[1]);
    }
    assertThatThrownBy(() -> store.createSchema(ZONES)).hasMessageContaining("already has");
  }

  @Test
  void loadReplacesALayerWhollyOrNotAtAll() throws IOException {
    SimpleFeature good = zone("zones.a", "a", square(0, 0, 2), 0);
    StoreException broken = new StoreException("The source is broken");
    Iterator<SimpleFeature> failing =
        Stream.iterate(
                good,
                previous -> {
                  throw broken;
                })
            .iterator();
    assertThatThrownBy(() -> store.load(ZONES, failing, REPLACE)).isSameAs(broken);
    assertThatThrownBy(() -> store.load(ZONES, List.of(good, good).iterator(), REPLACE, KEEP_IDS))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("'a'", "same id");
    assertThat(store.featureCount("zones")).isEqualTo(3);

    SimpleFeature overlapping = zone("b", "b", square(1, 1, 2), 0);
    assertThat(store.load(ZONES, List.of(good, overlapping).iterator(), REPLACE, KEEP_IDS))
        .satisfies(counts -> assertThat(counts.featuresAdded()).isEqualTo(2));
    assertThat(Fixtures.fids(zones, Fixtures.at(1.5, 1.5))).containsExactly("zones.a", "zones.b");
    List<Flaw> flaws = new ArrayList<>();
    store.forEachFlaw("zones", flaws::add);
    assertThat(flaws).extracting(Flaw::kind).containsExactly(Flaw.Kind.OVERLAP, Flaw.Kind.OVERLAP);
    assertThat(store.indexInfo("zones").sheets()).isEqualTo(1);
    assertThat(store.indexShares("zones").cellParts())
        .isEqualTo(store.indexInfo("zones").looseParts())
        .isPositive();
  }
}
