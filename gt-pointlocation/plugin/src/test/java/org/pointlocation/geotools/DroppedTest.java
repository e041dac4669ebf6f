package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.add;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.nio.file.Files;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultTransaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a careless caller drops unclosed is released once it has been garbage collected. */
class DroppedTest extends StoreFixture {
  private void drop(String kind) throws IOException {
    switch (kind) {
      case "iterator" -> zones.getFeatures().features().next();
      case "locator" -> store.locator("zones");
      case "writer" -> store.getFeatureWriter("zones", Transaction.AUTO_COMMIT).next();
      default ->
          add(Fixtures.layer(store, "zones", new DefaultTransaction()), zone("x", square(5, 5, 1)));
    }
  }

  private static void collect() throws InterruptedException {
    System.gc();
    Thread.sleep(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"iterator", "locator", "writer", "transaction"})
  void theFileIsReleasedAfterDispose(String kind) throws Exception {
    drop(kind);
    store.dispose();
    for (int attempt = 0; attempt < 200 && folder.toFile().list().length > 1; attempt++) {
      collect();
    }
    assertThat(folder.toFile().list()).containsExactly("zones.mapdb");
    try (PointLocationDataStore again = PointLocationDataStore.open(file)) {
      assertThat(again.featureCount("zones")).isEqualTo(3);
    }
  }

  @Test
  void theSpaceOfDroppedIteratorsIsReused() throws Exception {
    long empty = Files.size(file);
    long firstGrowth = 0;
    for (int round = 0; round < 6; round++) {
      for (int commit = 0; commit < 25; commit++) {
        drop("iterator");
        zones.modifyFeatures("rank", 100 * round + commit + 1, Filter.INCLUDE);
      }
      firstGrowth = round == 0 ? Files.size(file) - empty : firstGrowth;
      collect();
    }
    assertThat(Files.size(file) - empty).isLessThan(3 * Math.max(firstGrowth, 100_000));
  }
}
