package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.data.Transaction.AUTO_COMMIT;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.ZONES;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;

import java.io.IOException;
import java.sql.Time;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.helpers.NamespaceSupport;

/** A slip in an edit is refused, and loses nothing. */
class SlipsTest extends StoreFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rnak IS NULL",
        "NOT rnak = 1",
        "name = 'west' OR strLength(rnak) IS NULL",
        "property('rnak') IS NULL",
        "\"addr:name\" <> 'x'",
        "DISJOINT(shape, POINT(0 0))"
      })
  void aFilterThatNamesWhatTheLayerLacksEditsNothing(String text) throws IOException {
    Filter filter = cql(text);
    zones.setFeatureLock(new FeatureLock("key", 60_000));
    long commit = lastCommit();
    for (ThrowingCallable edit :
        List.<ThrowingCallable>of(
            () -> zones.removeFeatures(filter),
            () -> begin().removeFeatures(filter),
            () -> zones.modifyFeatures("rank", 9, filter),
            () -> store.getFeatureWriter("zones", filter, AUTO_COMMIT),
            () -> zones.lockFeatures(filter),
            () -> zones.unLockFeatures(new Query("zones", filter)))) {
      assertThatThrownBy(edit)
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("zones has no attribute", "it has name, geom, rank");
    }
    assertThat(lastCommit()).isEqualTo(commit);
    assertThat(store.getLockingManager().exists("key")).isFalse();
  }

  @Test
  void aQueryStillReadsAnUnknownAttributeAsNull() throws IOException {
    assertThat(zones.getFeatures(cql("rnak IS NULL")).size()).isEqualTo(3);
  }

  @Test
  void onlyTheStoresOwnNamespaceIsIgnored() throws IOException {
    DataStore ours =
        new PointLocationDataStoreFactory()
            .createDataStore(
                Map.of("dbtype", "pointlocation", "database", file, "namespace", "urn:ours"));
    try {
      SimpleFeatureLocking layer = Fixtures.layer(ours, "zones", AUTO_COMMIT);
      NamespaceSupport prefixes = new NamespaceSupport();
      prefixes.declarePrefix("us", "urn:ours");
      prefixes.declarePrefix("them", "urn:theirs");
      for (ThrowingCallable edit :
          List.<ThrowingCallable>of(
              () -> layer.modifyFeatures("addr:name", "High St", INCLUDE),
              () -> layer.modifyFeatures(new NameImpl("addr", "name"), "High St", INCLUDE),
              () -> layer.removeFeatures(FF.not(FF.isNull(FF.property("them:name", prefixes)))),
              () -> ours.removeSchema(new NameImpl("urn:theirs", "zones")),
              () -> ours.updateSchema(new NameImpl("urn:theirs", "zones"), ZONES))) {
        assertThatThrownBy(edit).isInstanceOf(IOException.class).hasMessageContaining("has no");
      }
      layer.removeFeatures(FF.equals(FF.property("us:name", prefixes), FF.literal("west")));
      layer.removeFeatures(FF.equals(FF.property("@id"), FF.literal("zones.2")));
      assertThat(names(layer, INCLUDE)).containsExactly("east");
      ours.removeSchema(new NameImpl("urn:ours", "zones"));
      assertThat(ours.getTypeNames()).isEmpty();
    } finally {
      ours.dispose();
    }
  }

  @Test
  void aDayIsNoTimeOfDayNorTheReverse() throws Exception {
    SimpleFeatureType type =
        DataUtilities.createType(
            "hours",
            "geom:Polygon,day:java.time.LocalDate,at:java.time.Instant,opens:java.time.LocalTime");
    store.createSchema(type);
    SimpleFeatureLocking hours = Fixtures.layer(store, "hours", AUTO_COMMIT);
    Fixtures.add(hours, Fixtures.feature(type, "any", null, null, null, null));

    for (Map.Entry<String, ?> slip :
        List.of(
            Map.entry("day", LocalTime.NOON),
            Map.entry("at", Time.valueOf("12:00:00")),
            Map.entry("opens", LocalDate.of(2024, 3, 1)),
            Map.entry("opens", "2024-03-01"))) {
      assertThatThrownBy(() -> hours.modifyFeatures(slip.getKey(), slip.getValue(), INCLUDE))
          .isInstanceOf(InvalidFeatureException.class)
          .hasMessageContaining(slip.getKey());
    }
    hours.modifyFeatures("opens", Time.valueOf("12:00:00"), INCLUDE);
    assertThat(Fixtures.read(hours, INCLUDE).get(0).getAttributes())
        .containsExactly(null, null, null, LocalTime.NOON);
  }

  @Test
  void anEmptyValueIsNullExceptForText() throws IOException {
    for (Object empty : List.of("", " \n", Map.of())) {
      zones.modifyFeatures(
          new String[] {"name", "geom", "rank"},
          new Object[] {"full", square(0, 0, 1), 1},
          INCLUDE);
      zones.modifyFeatures(
          new String[] {"name", "geom", "rank"}, new Object[] {empty, empty, empty}, INCLUDE);
      assertThat(Fixtures.read(zones, INCLUDE).get(0).getAttributes())
          .containsExactly(empty instanceof String ? empty : "", null, null);
    }
  }
}
