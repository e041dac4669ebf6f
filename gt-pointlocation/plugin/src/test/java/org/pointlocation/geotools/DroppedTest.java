package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.add;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.storage.system.Leaks;

/** What a careless caller drops unclosed is released once it has been garbage collected. */
@Timeout(120)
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

  /**
   * Collects garbage, and waits until all of it has been released. What one collection finds is
   * queued for the cleaner before what the next finds, and the cleaner waits only on an empty
   * queue.
   */
  private static void collect() throws InterruptedException {
    collectAMarker();
    Thread cleaner = collectAMarker();
    while (cleaner.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
  }

  /** Returns the thread that has released it. */
  private static Thread collectAMarker() throws InterruptedException {
    BlockingQueue<Thread> cleaner = new LinkedBlockingQueue<>();
    Leaks.watch(new Object(), "A marker", () -> !cleaner.add(Thread.currentThread()));
    System.gc();
    return cleaner.take();
  }

  @ParameterizedTest
  @ValueSource(strings = {"iterator", "locator", "writer", "transaction"})
  void theFileIsReleasedAfterDispose(String kind) throws Exception {
    drop(kind);
    store.dispose();
    // GeoTools' finalizer closes a transaction in its own time.
    while (folder.toFile().list().length > 1) {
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
    for (int round = 0; round < 8; round++) {
      for (int commit = 0; commit < 20; commit++) {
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
