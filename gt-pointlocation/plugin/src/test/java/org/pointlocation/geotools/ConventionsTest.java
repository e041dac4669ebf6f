package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotools.api.data.Transaction.AUTO_COMMIT;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import org.geotools.api.data.BatchFeatureEvent;
import org.geotools.api.data.DataAccessFactory;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.FeatureListener;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.InProcessLockingManager;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;

/** What GeoTools' own stores do, and GeoServer relies on. */
class ConventionsTest extends StoreFixture {
  @Test
  void collectionsAreTheCallersToChange() throws IOException {
    for (DataAccessFactory.Param parameter :
        new PointLocationDataStoreFactory().getParametersInfo()) {
      if (parameter.metadata != null
          && parameter.metadata.get(Parameter.OPTIONS) instanceof List<?> options) {
        options.sort(Comparator.comparing(Object::toString));
      }
    }
    List.<Collection<?>>of(
            store.getNames(),
            store.getInfo().getKeywords(),
            store.indexedAttributes("zones"),
            zones.getSupportedHints(),
            zones.getInfo().getKeywords())
        .forEach(Collection::clear);

    assertThat(store.getNames()).hasSize(1);
    assertThat(zones.getSupportedHints()).contains(Hints.FEATURE_DETACHED);
  }

  @Test
  void aCrsComesBackAsTheAuthoritysObject() throws Exception {
    for (String code : List.of("EPSG:4326", "EPSG:2263", "EPSG:31467", "EPSG:4979")) {
      for (CoordinateReferenceSystem crs : List.of(CRS.decode(code), CRS.decode(code, true))) {
        store.load(
            Fixtures.type("zones", crs),
            List.of(zone("one", square(0, 0, 1))).iterator(),
            PointLocationDataStore.LoadOption.REPLACE);
        assertThat(store.getSchema("zones").getCoordinateReferenceSystem()).isEqualTo(crs);
        assertThat(store.getFeatureSource("zones").getBounds().getDimension()).isEqualTo(2);
      }
    }
  }

  @Test
  void aCrsThatOnlyClaimsACodeStaysAsItWasGiven() throws Exception {
    CoordinateReferenceSystem shifted =
        CRS.parseWKT(CRS.decode("EPSG:25832").toWKT().replace("500000.0", "32500000.0"));
    store.createSchema(Fixtures.type("plots", shifted));

    assertThat(store.getSchema("plots").getCoordinateReferenceSystem().toWKT())
        .contains("32500000.0");
  }

  @Test
  void defaultsDescriptionsAndOptionsAreKept() throws IOException {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("plots");
    builder.description("The outline").add("geom", Polygon.class, (CoordinateReferenceSystem) null);
    builder
        .description("Who may enter")
        .length(4)
        .defaultValue("open")
        .options(List.of("open", "shut"))
        .add("state", String.class);
    store.createSchema(builder.buildFeatureType());

    SimpleFeatureType stored = store.getSchema("plots");
    assertThat(stored.getTypes().stream().map(type -> type.getDescription().toString()))
        .containsExactly("The outline", "Who may enter");
    assertThat(FeatureTypes.getFieldOptions(stored.getDescriptor("state")))
        .hasToString("[open, shut]");
    assertThat(FeatureTypes.getFieldLength(stored.getDescriptor("state"))).isEqualTo(4);
    try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
        store.getFeatureWriterAppend("plots", AUTO_COMMIT)) {
      assertThat(writer.next().getAttributes()).containsExactly(null, "open");
    }
  }

  @Test
  void aCollectionSortsAndFiltersItsPageByAttributesThatItDoesNotReturn() throws IOException {
    zones.modifyFeatures("rank", 5, withId("zones.2"));
    zones.modifyFeatures("rank", 9, withId("zones.3"));
    SimpleFeatureCollection page =
        zones.getFeatures(new Query("zones", INCLUDE, 2, new String[] {"name"}, null));
    SimpleFeatureCollection sorted = page.sort(FF.sort("rank", SortOrder.DESCENDING));

    assertThat(names(DataUtilities.list(sorted))).containsExactly("middle", "west");
    assertThat(names(DataUtilities.list(sorted.sort(SortBy.NATURAL_ORDER))))
        .containsExactly("west", "middle");
    assertThat(names(DataUtilities.list(page.subCollection(cql("rank > 1")))))
        .containsExactly("middle");
    assertThat(sorted.subCollection(cql("rank > 1")).size()).isOne();
  }

  @Test
  void anExpiredLockIsStillListed() throws Exception {
    zones.setFeatureLock(new FeatureLock("asking", -1));
    assertThat(zones.lockFeatures()).isEqualTo(3);
    zones.setFeatureLock(new FeatureLock("brief", 1));
    assertThat(zones.lockFeatures()).isEqualTo(3);
    Thread.sleep(5);

    InProcessLockingManager locks = (InProcessLockingManager) store.getLockingManager();
    assertThat(locks.exists("brief")).isFalse();
    assertThat(locks.allLocks()).hasSize(3).allMatch(lock -> lock.isMatch("brief"));
  }

  @Test
  void eventsNameTheirKindTheirSourceAndTheirFeatures() throws IOException {
    List<FeatureEvent> heard = new ArrayList<>();
    zones.addFeatureListener(
        new FeatureListener() {
          @Override
          public void changed(FeatureEvent event) {
            zones.removeFeatureListener(this);
            throw new NoClassDefFoundError("a listener's own fault");
          }
        });
    store.getFeatureSource("zones").addFeatureListener(heard::add);
    try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
        store.getFeatureWriter("zones", cql("name <> 'east'"), AUTO_COMMIT)) {
      writer.next();
      writer.remove();
      writer.next().setAttribute("rank", 1);
      writer.write();
      writer.next();
      writer.write();
    }
    SimpleFeatureLocking mine = begin();
    mine.modifyFeatures("rank", 2, cql("name = 'east'"));
    Fixtures.add(mine, zone("new", square(5, 5, 1)));
    mine.getTransaction().commit();
    zones.setFeatures(DataUtilities.reader(List.of(zone("only", square(0, 0, 1)))));

    assertThat(heard.stream().map(FeatureEvent::getType))
        .hasToString("[REMOVED, CHANGED, ADDED, COMMIT, REMOVED, ADDED]");
    assertThat(heard.stream().limit(4).map(FeatureEvent::getFilter))
        .containsExactly(
            withId("zones.1"),
            withId("zones.2"),
            withId("zones.4"),
            FF.id(FF.featureId("zones.3"), FF.featureId("zones.5")));
    assertThat(((BatchFeatureEvent) heard.get(3)).getCreatedFeatureIds()).hasToString("[zones.5]");
    assertThat(heard.get(3).getFeatureSource()).isSameAs(mine);
    assertThat(heard.get(4).getFeatureSource()).isSameAs(zones);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Instant.class,
        LocalDate.class,
        LocalDateTime.class,
        OffsetDateTime.class,
        ZonedDateTime.class
      })
  void javaTimesCompareAsDatesDo(Class<?> binding) throws Exception {
    SimpleFeatureType type =
        DataUtilities.createType(
            "days", "geom:Polygon,old:java.util.Date,new:" + binding.getName());
    store.createSchema(type);
    SimpleFeatureLocking days = Fixtures.layer(store, "days", AUTO_COMMIT);
    for (int day = 1; day <= 5; day++) {
      Date midnight = Date.from(Instant.parse("2024-03-0" + day + "T00:00:00Z"));
      Fixtures.add(days, Fixtures.feature(type, "any", null, midnight, midnight));
    }
    Object third = Fixtures.read(days, INCLUDE).get(2).getAttribute("new");
    assertThat(third).isInstanceOf(binding);
    for (int round = 0; round < 2; round++) {
      for (String filter :
          List.of(
              "# DURING 2024-03-01T12:00:00Z/2024-03-04T00:00:00Z",
              "# AFTER 2024-03-02T00:00:00Z",
              "# BEFORE 2024-03-02T00:00:01Z",
              "# TEQUALS 2024-03-03T00:00:00Z",
              "# = 2024-03-03T01:00:00+01:00",
              "# <> 2024-03-03T00:00:00Z",
              "# < 2024-03-03T12:00:00Z",
              "# BETWEEN 2024-03-02T00:00:00Z AND 2024-03-04T00:00:00Z",
              "dateFormat('yyyy-MM-dd', #) = '2024-03-03'")) {
        assertThat(Fixtures.fids(days, cql(filter.replace("#", "new"))))
            .as(filter)
            .isNotEmpty()
            .isEqualTo(Fixtures.fids(days, cql(filter.replace("#", "old"))));
      }
      assertThat(Fixtures.fids(days, FF.equals(FF.property("new"), FF.literal(third))))
          .containsExactly("days.3");
      assertThat(Fixtures.fids(days, FF.greater(FF.property("new"), FF.literal(third))))
          .containsExactly("days.4", "days.5");
      assertThat(Fixtures.fids(days, cql("new >= '2024-03-04'")))
          .containsExactly("days.4", "days.5");
      assertThat(Fixtures.fids(days, cql("new > '2024' AND new < '2024-04'"))).hasSize(5);
      store.createIndex("days", "new");
    }
  }
}
