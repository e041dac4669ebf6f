package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.add;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureIterator;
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

  /** The same commits are made twice: dropping an iterator before each, and then keeping it. */
  @Test
  void theSpaceOfDroppedIteratorsIsReused() throws Exception {
    long dropped = growth(iterator -> {});
    List<SimpleFeatureIterator> open = new ArrayList<>();
    long kept = growth(open::add);
    open.forEach(SimpleFeatureIterator::close);
    assertThat(3 * dropped).isLessThan(kept);
  }

  private long growth(Consumer<SimpleFeatureIterator> fate) throws Exception {
    long before = Files.size(file);
    for (int round = 0; round < 16; round++) {
      for (int commit = 0; commit < 10; commit++) {
        openIterator(fate);
        zones.modifyFeatures("rank", 100 * round + commit + 1, Filter.INCLUDE);
      }
      collect();
    }
    return Files.size(file) - before;
  }

  private void openIterator(Consumer<SimpleFeatureIterator> fate) throws Exception {
    SimpleFeatureIterator iterator = zones.getFeatures().features();
    iterator.next();
    fate.accept(iterator);
  }
}
