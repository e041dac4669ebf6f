package org.pointlocation.geotools.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.geotools.Fixtures.ZONES;

import java.io.IOException;
import java.nio.file.Path;
import org.geotools.api.data.Query;
import org.geotools.api.data.Transaction;
import org.geotools.data.DefaultTransaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.geotools.Fixtures;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.geotools.internal.query.Projections;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.schema.Schemas;
import org.pointlocation.internal.storage.block.BlockStore;

/** One call for each feature, as WPS {@code gs:Import} makes them. The larger run spills. */
class LargeTransactionTest {
  private static final int COLUMNS = 100;

  @TempDir Path folder;

  @Test
  void singleFeatureCallsGrowLinearlyInBlockTransfers() throws IOException {
    BlockStore.Transfers small = transfers(10_000);
    BlockStore.Transfers large = transfers(100_000);

    assertThat(large.reads()).isBetween(5 * small.reads(), 12 * small.reads());
    assertThat(large.writes()).isBetween(5 * small.writes(), 12 * small.writes());
    assertThat(large.writes())
        .as("the bulk path writes many features at once")
        .isLessThan(100_000 / 4);
  }

  private BlockStore.Transfers transfers(int count) throws IOException {
    Path path = folder.resolve(count + ".mapdb");
    Connection connection = new Connection(path, true, null);
    try (PointLocationDataStore store = PointLocationDataStore.open(path);
        OpenFile file = connection.hold();
        Transaction transaction = new DefaultTransaction()) {
      store.createSchema(ZONES);
      LayerStore layer =
          new LayerStore(
              store, connection, new Projections(new LayerType(Schemas.of(ZONES), null)));
      layer.setTransaction(transaction);
      BlockStore.Transfers before = file.store().transfers();
      for (int i = 0; i < count; i++) {
        int row = i / COLUMNS;
        Fixtures.add(layer, Fixtures.zone("z" + i, Fixtures.square(i % COLUMNS, row, 1)));
      }
      assertThat(Fixtures.names(layer, Fixtures.withId("zones.8"))).containsExactly("z7");
      transaction.commit();
      BlockStore.Transfers after = file.store().transfers();

      assertThat(layer.getCount(Query.ALL)).isEqualTo(count);
      for (int i = 0; i < count; i += 997) {
        int row = i / COLUMNS;
        assertThat(Fixtures.names(layer, Fixtures.at(i % COLUMNS + 0.5, row + 0.5)))
            .containsExactly("z" + i);
      }
      return new BlockStore.Transfers(
          after.reads() - before.reads(), after.writes() - before.writes());
    } finally {
      connection.dispose();
    }
  }
}
