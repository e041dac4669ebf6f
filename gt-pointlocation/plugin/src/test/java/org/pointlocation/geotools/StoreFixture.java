package org.pointlocation.geotools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.geotools.data.DefaultTransaction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;

/** Gives each test a store with {@link Fixtures#threeZones}, and closes what the test began. */
abstract class StoreFixture {
  @TempDir Path folder;
  Path file;
  PointLocationDataStore store;
  SimpleFeatureLocking zones;
  private final List<Transaction> transactions = new ArrayList<>();

  @BeforeEach
  void openStore() throws IOException {
    file = folder.resolve("zones.mapdb");
    store = PointLocationDataStore.open(file);
    zones = Fixtures.threeZones(store);
  }

  @AfterEach
  void closeStore() throws IOException {
    for (Transaction transaction : transactions) {
      transaction.close();
    }
    store.dispose();
  }

  /** The zones, in a new transaction. */
  SimpleFeatureLocking begin() throws IOException {
    Transaction transaction = new DefaultTransaction();
    transactions.add(transaction);
    return Fixtures.layer(store, "zones", transaction);
  }

  long lastCommit() {
    try (Store same = Store.open(file, false)) {
      return same.lastCommit();
    }
  }
}
