package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.add;
import static org.pointlocation.geotools.Fixtures.at;
import static org.pointlocation.geotools.Fixtures.fids;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.util.List;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.store.EditCounts;

class TransactionTest extends StoreFixture {
  @Test
  void idsAreFinalAtInsertAndDifferBetweenTransactions() throws IOException {
    SimpleFeatureLocking first = begin();
    SimpleFeatureLocking second = begin();
    assertThat(add(first, zone("a", square(5, 5, 1)))).containsExactly("zones.4");
    assertThat(add(second, zone("b", square(7, 7, 1)))).containsExactly("zones.5");
    second.getTransaction().commit();
    first.getTransaction().commit();

    assertThat(fids(zones, at(5.5, 5.5))).containsExactly("zones.4");
    assertThat(fids(zones, at(7.5, 7.5))).containsExactly("zones.5");
  }

  @Test
  void generatedIdsSkipProvidedOnesAndAreNotReusedAfterReopening() throws IOException {
    assertThat(
            add(zones, zone("zones.4", "a", null, 0), zone("b", null), zone("x.y", "c", null, 0)))
        .containsExactly("zones.4", "zones.5", "zones.x.y");
    zones.removeFeatures(withId("zones.5"));
    store.dispose();
    store = PointLocationDataStore.open(file);

    assertThat(add(Fixtures.layer(store, "zones", null), zone("d", null)))
        .containsExactly("zones.6");
  }

  @Test
  void anIdInUseIsRefusedUntilItsFeatureIsRemoved() throws IOException {
    SimpleFeatureLocking mine = begin();
    assertThatThrownBy(() -> add(mine, zone("2", "again", null, 0)))
        .isInstanceOf(InvalidFeatureException.class)
        .hasMessage("zones.2 exists already");
    mine.removeFeatures(withId("zones.2"));
    add(mine, zone("2", "again", null, 0));
    zones.modifyFeatures("rank", 1, withId("zones.1"));
    mine.getTransaction().commit();

    assertThat(names(zones, INCLUDE)).containsExactly("west", "east", "again");
  }

  @Test
  void aTransactionSeesItsOwnEditsOnOneSnapshot() throws IOException {
    SimpleFeatureLocking mine = begin();
    mine.modifyFeatures("geom", square(10, 10, 1), withId("zones.1"));
    zones.removeFeatures(withId("zones.3"));

    assertThat(names(mine, at(10.5, 10.5))).containsExactly("west");
    assertThat(names(mine, at(0.5, 0.5))).isEmpty();
    assertThat(names(mine, at(2.5, 0.5))).containsExactly("east");
    assertThat(names(zones, at(0.5, 0.5))).containsExactly("west");

    mine.getTransaction().commit();
    assertThat(names(mine, INCLUDE)).containsExactly("west", "middle");
  }

  @Test
  void rollingBackOrClosingDropsTheEdits() throws IOException {
    SimpleFeatureLocking mine = begin();
    mine.removeFeatures(INCLUDE);
    mine.getTransaction().rollback();
    mine.getTransaction().commit();
    assertThat(mine.getCount(Query.ALL)).isEqualTo(3);

    FeatureWriter<SimpleFeatureType, SimpleFeature> late;
    try (Transaction abandoned = new DefaultTransaction()) {
      Fixtures.layer(store, "zones", abandoned).removeFeatures(INCLUDE);
      late = store.getFeatureWriterAppend("zones", abandoned);
    }
    late.next();
    assertThatThrownBy(late::write).hasMessage("The transaction has been closed");
    late.close();
    assertThat(zones.getCount(Query.ALL)).isEqualTo(3);
  }

  @Test
  void twoStoresOnOneFileMakeOneCommitAcrossLayers() throws IOException {
    SimpleFeatureLocking mine = begin();
    mine.removeFeatures(withId("zones.1"));
    try (PointLocationDataStore twin = PointLocationDataStore.open(file)) {
      twin.createSchema(Fixtures.type("lakes", null));
      add(Fixtures.layer(twin, "lakes", mine.getTransaction()), zone("lake", square(0, 0, 1)));
    }
    long before = lastCommit();
    mine.getTransaction().commit();

    assertThat(lastCommit()).isEqualTo(before + 1);
    assertThat(store.featureCount("zones")).isEqualTo(2);
    assertThat(store.featureCount("lakes")).isEqualTo(1);
  }

  @Test
  void aConflictInOneLayerStoresNothingInAnyUntilRolledBack() throws IOException {
    store.createSchema(Fixtures.type("lakes", null));
    SimpleFeatureLocking mine = begin();
    Transaction transaction = mine.getTransaction();
    add(Fixtures.layer(store, "lakes", transaction), zone("lake", square(0, 0, 1)));
    mine.modifyFeatures("name", "mine", withId("zones.2"));
    zones.modifyFeatures("rank", 7, withId("zones.2"));

    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(transaction::commit)
          .isInstanceOf(EditConflictException.class)
          .hasMessageContaining("zones.2 was changed");
    }
    assertThat(store.featureCount("lakes")).isZero();

    transaction.rollback();
    mine.modifyFeatures("name", "mine", withId("zones.2"));
    transaction.commit();
    assertThat(Fixtures.read(zones, withId("zones.2")).get(0).getAttributes()).contains("mine", 7);
  }

  @Test
  void removalsTakenIdsAndReplacedLayersConflict() throws IOException {
    SimpleFeatureLocking changer = begin();
    changer.modifyFeatures("name", "late", withId("zones.1"));
    SimpleFeatureLocking adder = begin();
    add(adder, zone("same", "late", null, 0));
    SimpleFeatureLocking bystander = begin();
    add(bystander, zone("late", null));
    zones.removeFeatures(withId("zones.1"));
    add(zones, zone("same", "early", null, 0));

    assertThatThrownBy(changer.getTransaction()::commit)
        .hasMessageContaining("zones.1 was removed");
    assertThatThrownBy(adder.getTransaction()::commit).hasMessageContaining("zones.same was added");
    store.removeSchema("zones");
    store.createSchema(Fixtures.ZONES);
    assertThatThrownBy(bystander.getTransaction()::commit)
        .isInstanceOf(EditConflictException.class)
        .hasMessageContaining("removed or replaced");
    assertThat(store.featureCount("zones")).isZero();
  }

  @Test
  void overwritingALayerKeepsWhatOthersAddAndGoesOnNumbering() throws IOException {
    SimpleFeatureLocking overwriter = begin();
    overwriter.removeFeatures(INCLUDE);
    add(zones, zone("before", square(0, 0, 1)));
    overwriter.getTransaction().commit();
    assertThat(names(zones, INCLUDE)).containsExactly("before");

    SimpleFeatureLocking adder = begin();
    add(adder, zone("after", square(0, 0, 1)));
    EditCounts counts = store.editCounts();
    zones.setFeatures(DataUtilities.reader(zone("new", square(0, 0, 1))));
    assertThat(store.editCounts()).isEqualTo(counts.plus(new EditCounts(1, 0, 1, 2, 2)));
    adder.getTransaction().commit();
    assertThat(fids(zones, at(0.5, 0.5))).containsExactly("zones.6", "zones.5");
  }

  @Test
  void aRefusedCallChangesNothingAndKeepsEarlierEdits() throws IOException {
    for (SimpleFeatureLocking layer : List.of(begin(), zones)) {
      layer.modifyFeatures("name", "kept", withId("zones.1"));
      SimpleFeature line = zone("road", "road", Fixtures.wkt("LINESTRING (0 0, 1 1)"), 0);
      assertThatThrownBy(() -> add(layer, zone("good", square(5, 5, 1)), line))
          .isInstanceOf(InvalidFeatureException.class)
          .hasMessageContainingAll("road", "zones", "LineString");

      assertThat(names(layer, INCLUDE)).containsExactly("kept", "middle", "east");
      assertThat(layer.getCount(Query.ALL)).isEqualTo(3);
    }
  }

  @Test
  void eachAutoCommitCallAndWriterIsOneCommit() throws IOException {
    long before = lastCommit();
    zones.modifyFeatures("rank", 1, INCLUDE);
    zones.removeFeatures(withId("zones.none"));
    zones.setFeatures(DataUtilities.reader(zone("a", null), zone("b", null)));
    try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
        store.getFeatureWriter("zones", Transaction.AUTO_COMMIT)) {
      writer.next().setAttribute("name", "c");
      writer.write();
      writer.next();
      writer.remove();
      SimpleFeature appended = writer.next();
      appended.setAttribute("name", "d");
      appended.getUserData().put(Hints.USE_PROVIDED_FID, true);
      appended.getUserData().put(Hints.PROVIDED_FID, "own");
      writer.write();
      assertThat(appended.getID()).isEqualTo("zones.own");
      assertThatThrownBy(writer::write).hasMessageContaining("next()");
    }

    assertThat(lastCommit()).isEqualTo(before + 3);
    assertThat(names(zones, INCLUDE)).containsExactly("c", "d");
  }

  @Test
  void aWriterNoticesAVertexMovedInPlaceAndTouchesOnlyItsSegments() throws IOException {
    EditCounts before = store.editCounts();
    SimpleFeatureLocking mine = begin();
    try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
        store.getFeatureWriter("zones", mine.getTransaction())) {
      Geometry west = (Geometry) writer.next().getDefaultGeometry();
      assertThat(west.getEnvelopeInternal().getMinX()).isZero();
      west.getCoordinates()[1].x = -4;
      writer.write();
      assertThat(names(mine, at(-1, 0.75))).containsExactly("west");
      mine.getTransaction().commit();
      writer.next();
      writer.write();
      writer.next().setAttribute("rank", 9);
      writer.write();
    }
    mine.getTransaction().commit();

    assertThat(store.editCounts()).isEqualTo(before.plus(new EditCounts(0, 2, 0, 2, 1)));
  }

  @Test
  void anIteratorOutlivesItsTransactionAndDoesNotMeetWhatItAdds() throws IOException {
    SimpleFeatureLocking mine = begin();
    mine.addFeatures(mine.getFeatures());
    int count = 0;
    try (SimpleFeatureIterator features = mine.getFeatures().features()) {
      mine.getTransaction().rollback();
      zones.removeFeatures(INCLUDE);
      add(zones, zone("later", square(0, 0, 9)));
      for (; features.hasNext(); count++) {
        assertThat(((Geometry) features.next().getDefaultGeometry()).getArea()).isOne();
      }
    }
    assertThat(count).isEqualTo(6);
  }
}
