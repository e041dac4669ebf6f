package org.pointlocation.internal.mapdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.block.BlockStore;

class MapDbBlockStoreTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("store.db");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void commitsRollbacksAndSnapshotsMatchTheModel(int dirtyCapacity) {
    Random random = new Random(dirtyCapacity);
    BlockModel committed = new BlockModel();
    for (int session = 0; session < 3; session++) {
      try (MapDbBlockStore store = MapDbBlockStore.open(Disk.SYSTEM, file(), true, dirtyCapacity)) {
        committed.assertHeldBy(store);
        Map<BlockStore.Snapshot, BlockModel> open = new HashMap<>();
        for (int round = 0; round < 25; round++) {
          BlockModel pending = committed.copy();
          try (BlockStore.Transaction transaction = store.begin()) {
            pending.edit(transaction, random.nextInt(200), random);
            if (random.nextInt(4) > 0) {
              transaction.commit();
              committed = pending;
            }
          }
          open.put(store.snapshot(), committed);
          open.keySet().stream()
              .filter(snapshot -> random.nextInt(4) == 0)
              .toList()
              .forEach(snapshot -> verifyAndClose(snapshot, open.remove(snapshot)));
        }
        open.forEach(MapDbBlockStoreTest::verifyAndClose);
      }
    }
    assertThat(folder.toFile().list()).containsExactly("store.db");
  }

  private static void verifyAndClose(BlockStore.Snapshot snapshot, BlockModel model) {
    try (snapshot) {
      model.assertHeldBy(snapshot);
    }
  }
}
