package org.pointlocation.geotools.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.geoserver.GeoServerCalls.WORKSPACE;
import static org.pointlocation.geotools.geoserver.GeoServerCalls.open;
import static org.pointlocation.geotools.geoserver.GeoServerCalls.savedParameters;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.geotools.Fixtures;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.geotools.PointLocationDataStoreFactory;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;

/** Creating, saving, reloading and disposing a store, as GeoServer's pages and pool do it. */
class StoreLifeCycleTest {
  private final PointLocationDataStoreFactory factory = new PointLocationDataStoreFactory();

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("land use.mapdb");
  }

  @Test
  void aCommitWaitsNoLongerThanTheStoreSays(@TempDir Path elsewhere) throws IOException {
    Path shared = elsewhere.resolve("shared.mapdb");
    PointLocationDataStoreFactory stores = new PointLocationDataStoreFactory();
    Map<String, Object> given =
        new HashMap<>(Map.of("dbtype", "pointlocation", "database", shared));
    given.put("write_wait", "-1");
    assertThatThrownBy(() -> stores.createDataStore(given)).hasMessageContaining("write_wait");
    given.put("write_wait", "0");
    try (PointLocationDataStore impatient = stores.createDataStore(given);
        Store other = Store.open(shared, true);
        StoreWriter underWay = other.write()) {
      assertThatThrownBy(() -> impatient.createSchema(Fixtures.ZONES))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("within 0 s");
    }
  }

  @Test
  void theFormHasAFileChooserACheckboxAndAHiddenType() {
    assertThat(factory.getDisplayName()).isEqualTo("Point Location");
    assertThat(Stream.of(factory.getParametersInfo()))
        .allMatch(parameter -> parameter.description.length() > 20)
        .map(p -> p.key + " " + p.type.getSimpleName() + " " + p.required + " " + p.getLevel())
        .containsExactly(
            "dbtype String true program",
            "database File true user",
            "namespace String false user",
            "read_only Boolean false user",
            "write_wait Integer false user");
  }

  @Test
  void theFactoryClaimsOnlyItsOwnTypeAndDoesNotOpenToTell() {
    assertThat(factory.canProcess(savedParameters(file))).isTrue();
    assertThat(factory.canProcess(Map.of("dbtype", "geopkg", "database", "a.gpkg"))).isFalse();
    assertThat(factory.canProcess(Map.of("database", "a.mapdb"))).isFalse();
    assertThat(factory.canProcess(Map.of("dbtype", "pointlocation"))).isFalse();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void everySpellingOfThePathNamesTheSameFile() throws IOException {
    List<Object> spellings =
        List.of(
            file,
            file.toFile(),
            file.toUri(),
            file.toUri().toURL(),
            file.toUri().toString(),
            "file:" + file,
            "file://" + file);
    for (Object spelling : spellings) {
      assertThat(PointLocationDataStoreFactory.DATABASE.lookUp(Map.of("database", spelling)))
          .isEqualTo(file.toFile());
    }
    for (String relative : List.of("file:data/a.mapdb", "file://data/a.mapdb")) {
      assertThat(PointLocationDataStoreFactory.DATABASE.lookUp(Map.of("database", relative)))
          .isEqualTo(new File("data/a.mapdb"));
    }
  }

  @Test
  void aNewStoreIsTriedThenSavedAndItsNamespaceIsNotStored() throws IOException {
    Files.createFile(file);
    DataStore trial = open(file);
    assertThat(trial.getNames()).isEmpty();
    trial.dispose();

    DataStore saved = open(file);
    Fixtures.threeZones(saved);
    NameImpl name = new NameImpl(WORKSPACE, "zones");
    assertThat(saved.getNames()).containsExactly(name);
    assertThat(saved.getSchema(name).getName()).isEqualTo(name);
    assertThat(saved.getFeatureSource(name).getInfo().getSchema()).hasToString(WORKSPACE);
    saved.dispose();

    try (PointLocationDataStore plain = PointLocationDataStore.open(file)) {
      assertThat(plain.getSchema("zones").getName().getNamespaceURI()).isNull();
      plain.removeSchema(name);
      assertThat(plain.getTypeNames()).isEmpty();
      assertThatThrownBy(() -> plain.removeSchema("zones")).isInstanceOf(IOException.class);
    }
  }

  @Test
  void requestsUnderWayFinishAfterAReloadAndThenTheFileIsFree() throws IOException {
    DataStore old = open(file);
    SimpleFeatureLocking zones = Fixtures.threeZones(old);
    try (Transaction transaction = new DefaultTransaction();
        SimpleFeatureIterator features = zones.getFeatures().features()) {
      SimpleFeatureLocking editor = Fixtures.layer(old, "zones", transaction);
      editor.removeFeatures(Fixtures.withId("zones.1"));
      old.dispose();
      old.dispose();
      DataStore reloaded = open(file);

      assertThat(features.next().getID()).isEqualTo("zones.1");
      editor.removeFeatures(Fixtures.withId("zones.2"));
      transaction.commit();
      assertThat(Fixtures.names(reloaded.getFeatureSource("zones"), INCLUDE))
          .containsExactly("east");
      reloaded.dispose();
    }
    zones.modifyFeatures("name", "late", INCLUDE);
    assertThat(Fixtures.names(zones, INCLUDE)).containsExactly("late");

    assertThatThrownBy(old::getTypeNames).hasMessageContaining("disposed");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).as("no lock and no journal").containsExactly(file);
    }
  }

  @Test
  void aReadOnlyStoreRefusesEditsAndSeesThoseOfAnother() throws IOException {
    Map<String, Object> parameters = savedParameters(file);
    parameters.put("read_only", "true");
    assertThatThrownBy(() -> factory.createDataStore(parameters))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("land use.mapdb");
    PointLocationDataStore.open(file).dispose();

    try (PointLocationDataStore readOnly = factory.createDataStore(parameters);
        PointLocationDataStore writable = PointLocationDataStore.open(file)) {
      Fixtures.threeZones(writable);
      SimpleFeatureSource zones = readOnly.getFeatureSource("zones");

      assertThat(zones).isNotInstanceOf(FeatureStore.class);
      assertThat(zones.getCount(Query.ALL)).isEqualTo(3);
      assertThatThrownBy(() -> readOnly.removeSchema("zones")).hasMessageContaining("read-only");
      assertThatThrownBy(() -> readOnly.getFeatureWriter("zones", Transaction.AUTO_COMMIT))
          .hasMessageContaining("read-only");
    }
  }

  @Test
  void badParametersAndForeignFilesAreIoExceptionsThatHarmNothing() throws IOException {
    Map<String, Object> parameters = savedParameters(file);
    parameters.put("read_only", "yes");
    assertThatThrownBy(() -> factory.createDataStore(parameters))
        .hasMessage("read_only must be true or false, not 'yes'");

    Files.writeString(file, "not a store");
    for (Path bad : List.of(file, folder, folder.resolve("missing/a.mapdb"))) {
      assertThatThrownBy(() -> factory.createDataStore(savedParameters(bad)))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(bad.getFileName().toString());
    }
    assertThat(file).hasContent("not a store");
  }
}
