package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.data.Transaction.AUTO_COMMIT;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.GF;
import static org.pointlocation.geotools.Fixtures.ZONES;
import static org.pointlocation.geotools.Fixtures.cql;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.Maintenance;

class UpdateSchemaTest extends StoreFixture {
  @Test
  void idsIndexesAndThePointIndexStay() throws Exception {
    store.createIndex("zones", "name");
    store.createIndex("zones", "rank");
    EditCounts before = store.editCounts();
    store.updateSchema("zones", type("note:String,geom:MultiPolygon,rank:java.lang.Long"));

    SimpleFeatureLocking changed = Fixtures.layer(store, "zones", AUTO_COMMIT);
    SimpleFeature middle = Fixtures.read(changed, Fixtures.at(1.5, 0.5)).get(0);
    assertThat(middle.getID()).isEqualTo("zones.2");
    assertThat(middle.getAttributes())
        .containsExactly(
            null, GF.createMultiPolygon(new Polygon[] {(Polygon) square(1, 0, 1)}), 0L);
    assertThat(store.indexedAttributes("zones")).containsExactly("rank");
    assertThat(store.editCounts()).isEqualTo(before);
    assertThat(Maintenance.check(file).problems()).isEmpty();
    assertThatThrownBy(() -> zones.getCount(Query.ALL)).hasMessageContaining("another schema");
  }

  @Test
  void whatCouldLoseAValueIsRefused() throws Exception {
    SimpleFeatureTypeBuilder required = new SimpleFeatureTypeBuilder();
    required.init(ZONES);
    required.remove("rank");
    required.nillable(false).add("rank", Integer.class);
    long commit = lastCommit();
    Map.of(
            type("name:Integer,geom:Geometry,rank:Integer"), "'name' is of type java.lang.String",
            type("name:String,geom:Geometry,rank:Float"), "'rank' is of type java.lang.Integer",
            type("name:String,geom:Polygon,rank:Integer"), "multipolygons",
            type("name:String,rank:Integer"), "no geometry",
            required.buildFeatureType(), "'rank' must go on allowing null",
            Fixtures.type("plots", null), "cannot be renamed")
        .forEach(
            (type, cause) ->
                assertThatThrownBy(() -> store.updateSchema("zones", type))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(cause));
    store.updateSchema("zones", store.getSchema("zones"));
    assertThat(lastCommit()).isEqualTo(commit);

    store.updateSchema("zones", Fixtures.type("zones", CRS.decode("EPSG:2056")));
    assertThatThrownBy(
            () -> store.updateSchema("zones", Fixtures.type("zones", CRS.decode("EPSG:4326"))))
        .hasMessageContaining("CRS differs");
  }

  @Test
  void editsUnderTheOldSchemaCannotCommitButANewIndexHindersNone() throws Exception {
    SimpleFeatureLocking early = begin();
    early.modifyFeatures("name", "early", withId("zones.1"));
    store.createIndex("zones", "name");
    early.getTransaction().commit();
    assertThat(Fixtures.fids(zones, cql("name = 'early'"))).containsExactly("zones.1");

    early.modifyFeatures("name", "late", INCLUDE);
    store.updateSchema("zones", type("rank:Integer,geom:Geometry,name:String"));
    assertThatThrownBy(early.getTransaction()::commit)
        .isInstanceOf(EditConflictException.class)
        .hasMessageContaining("schema changed");
  }

  @Test
  void inATransactionItTakesEffectWithTheEditsAndKeepsOthersCommits() throws Exception {
    Transaction transaction = begin().getTransaction();
    SimpleFeatureStore pending =
        store.updateSchema(
            "zones", type("name:String,geom:Geometry,rank:Integer,note:String"), transaction);
    pending.modifyFeatures("note", "noted", withId("zones.1"));
    zones.modifyFeatures("rank", 4, withId("zones.2"));
    assertThat(store.getSchema("zones").getAttributeCount()).isEqualTo(3);
    try (FeatureReader<SimpleFeatureType, SimpleFeature> reader =
        store.getFeatureReader(new Query("zones"), transaction)) {
      assertThat(reader.next().getAttribute("note")).isEqualTo("noted");
    }
    assertThatThrownBy(() -> store.updateSchema("zones", ZONES, transaction))
        .hasMessageContaining("changed the layer already");
    transaction.commit();

    assertThat(names(pending, cql("note = 'noted' OR rank = 4"))).containsExactly("west", "middle");
  }

  @Test
  void indexesAreNamedStrictlyAndOutlastAReplacement() throws Exception {
    assertThatThrownBy(() -> store.createIndex("zones", "rnak"))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("'rnak'", "it has name, rank");
    assertThatThrownBy(() -> store.dropIndex("zones", "rank"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("no index on 'rank'");
    store.createIndex("zones", "rank");
    store.load(
        ZONES,
        List.of(zone("one", square(0, 0, 1))).iterator(),
        List.of("name"),
        PointLocationDataStore.LoadOption.REPLACE);

    assertThat(store.indexedAttributes("zones")).containsExactly("rank", "name");
    assertThat(Maintenance.check(file).problems()).isEmpty();
  }

  private static SimpleFeatureType type(String attributes) throws SchemaException {
    return DataUtilities.createType("zones", attributes);
  }
}
