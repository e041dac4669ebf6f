package org.pointlocation.geotools.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.at;
import static org.pointlocation.geotools.Fixtures.fids;
import static org.pointlocation.geotools.Fixtures.names;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureLockException;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.NameImpl;
import org.geotools.feature.SchemaException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.MultiPolygon;
import org.pointlocation.geotools.Fixtures;

/** The calls of WFS-T and of the three routes by which GeoServer loads a layer. */
class EditingTest {
  private final Transaction transaction = new DefaultTransaction();
  private DataStore store;
  private SimpleFeatureType upload;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException, SchemaException {
    store = GeoServerCalls.open(folder.resolve("zones.mapdb"));
    upload = DataUtilities.createType("upload", "the_geom:MultiPolygon,name:String");
  }

  @AfterEach
  void close() throws IOException {
    transaction.close();
    store.dispose();
  }

  @Test
  void aWfsTransactionReportsIdsAndRereadsBeforeItCommits() throws IOException {
    SimpleFeatureLocking others = Fixtures.threeZones(store);
    SimpleFeatureLocking zones = Fixtures.layer(store, "zones", transaction);
    assertThat(zones.getQueryCapabilities().isUseProvidedFIDSupported()).isTrue();

    List<String> inserted =
        Fixtures.add(zones, zone("north", square(0, 1, 1)), zone("urn:x:7", "own", null, 0));
    assertThat(inserted).containsExactly("zones.4", "zones.urn:x:7");
    assertThat(names(zones, withId(inserted.get(1)))).containsExactly("own");

    Filter updated = withId(fids(zones, at(0.5, 1.5)).get(0));
    Name[] attributes = {new NameImpl(GeoServerCalls.WORKSPACE, "rank"), new NameImpl("geom")};
    zones.modifyFeatures(attributes, new Object[] {"5", square(0, 1, 3)}, updated);
    assertThat(Fixtures.read(zones, updated).get(0).getAttribute("rank")).isEqualTo(5);

    Filter deleted = at(2.5, 0.5);
    assertThat(zones.getBounds(new Query("zones", deleted)).getMinX()).isEqualTo(2);
    assertThat(zones.getFeatures(deleted).size()).isOne();
    zones.removeFeatures(deleted);
    assertThat(names(others, INCLUDE)).containsExactly("west", "middle", "east");

    transaction.commit();
    zones.setTransaction(Transaction.AUTO_COMMIT);
    assertThat(names(zones, INCLUDE)).containsExactly("west", "middle", "north", "own");
    assertThat(fids(others, at(2.5, 2.5))).containsExactly("zones.4");
  }

  @Test
  void aDeleteUnderLocksGoesThroughAWriter() throws IOException {
    SimpleFeatureLocking zones = Fixtures.threeZones(store);
    zones.setFeatureLock(new FeatureLock("mine", 0));
    zones.lockFeatures(withId("zones.1"));
    zones.setFeatureLock(new FeatureLock("theirs", 0));
    zones.lockFeatures(withId("zones.2"));
    transaction.addAuthorization("mine");

    try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
        store.getFeatureWriter("zones", at(1, 0.5), transaction)) {
      writer.next();
      writer.remove();
      writer.next();
      assertThatThrownBy(writer::remove).isInstanceOf(FeatureLockException.class);
    }
    transaction.commit();
    assertThat(names(zones, INCLUDE)).containsExactly("middle", "east");
  }

  @Test
  void restUploadsThenOverwrites() throws IOException {
    assertThatThrownBy(() -> store.getSchema("upload")).isInstanceOf(IOException.class);
    store.createSchema(upload);
    SimpleFeatureLocking layer = Fixtures.layer(store, "upload", transaction);
    Fixtures.add(layer, parcel("a", 0), parcel("b", 1));
    transaction.commit();

    layer.removeFeatures(INCLUDE);
    Fixtures.add(layer, parcel("c", 1));
    assertThat(names(store.getFeatureSource("upload"), INCLUDE)).containsExactly("a", "b");
    transaction.commit();

    assertThat(uploadedAt(0.5)).isEmpty();
    assertThat(uploadedAt(1.5)).containsExactly("c");
  }

  @Test
  void theImporterReplacesAndAppendsAndCommitsEvenAfterARollback() throws IOException {
    store.createSchema(Fixtures.type("upload", null));
    store.removeSchema("upload");
    store.createSchema(upload);
    for (String name : List.of("kept", "cancelled")) {
      try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
          store.getFeatureWriterAppend("upload", transaction)) {
        assertThat(writer.hasNext()).isFalse();
        writer.next().setAttributes(parcel(name, 0).getAttributes());
        writer.write();
      }
      if (name.equals("cancelled")) {
        transaction.rollback();
      }
      transaction.commit();
    }
    assertThat(uploadedAt(0.5)).containsExactly("kept");
  }

  @Test
  void wpsImportAddsOneFeatureAtATime() throws IOException {
    store.createSchema(upload);
    SimpleFeatureLocking layer = Fixtures.layer(store, "upload", transaction);
    for (int x = 0; x < 100; x++) {
      assertThat(Fixtures.add(layer, zone("z" + x, square(x, 0, 1))))
          .containsExactly("upload." + (x + 1));
    }
    transaction.commit();

    assertThat(uploadedAt(42.5)).containsExactly("z42");
    assertThat(Fixtures.read(layer, INCLUDE).get(0).getDefaultGeometry())
        .isInstanceOf(MultiPolygon.class);
  }

  private SimpleFeature parcel(String name, double x) {
    return Fixtures.feature(upload, "source." + name, square(x, 0, 1), name);
  }

  private List<Object> uploadedAt(double x) throws IOException {
    return names(
        store.getFeatureSource("upload"),
        Fixtures.cql("INTERSECTS(the_geom, POINT(" + x + " 0.5))"));
  }
}
