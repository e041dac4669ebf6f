package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mapdb.Serializer;
import org.mapdb.StoreDirect;
import org.mapdb.volume.RandomAccessFileVol;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.store.StoreException;

class MapDbBlockStoreTest {
  @TempDir Path folder;
  private final Random random = new Random(5);
  private BlockModel model = new BlockModel();

  private Path file() {
    return folder.resolve("store.db");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void commitsRollbacksAndSnapshotsMatchTheModel(int dirtyCapacity) {
    for (int session = 0; session < 3; session++) {
      try (MapDbBlockStore store = MapDbBlockStore.open(Disk.SYSTEM, file(), true, dirtyCapacity)) {
        Map<BlockStore.Snapshot, BlockModel> open = new LinkedHashMap<>();
        for (int round = 0; round < 20; round++) {
          model.assertHeldAndSound(store);
          BlockModel pending = model.copy();
          try (BlockStore.Transaction transaction = store.begin()) {
            pending.edit(transaction, random.nextInt(200), random);
            if (random.nextInt(4) > 0) {
              transaction.commit();
              model = pending;
            }
          }
          open.put(store.snapshot(), model);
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

  @Test
  void aSnapshotThatStaysOpenCostsAtMostOneCopy() {
    try (MapDbBlockStore store = MapDbBlockStore.open(file(), true)) {
      model.commit(store, 100, random);
      BlockModel first = model.copy();
      BlockStore.Snapshot snapshot = store.snapshot();
      for (int i = 0; i < 100; i++) {
        try (BlockStore.Transaction transaction = store.begin()) {
          model.rewrite(transaction, 10, random);
          transaction.commit();
        }
      }
      // One copy for the snapshot, and the ten blocks and two tables of the last commits.
      assertThat(FileAudit.run(store, problem -> {}).freePages())
          .isLessThanOrEqualTo(model.size() + 12);
      verifyAndClose(snapshot, first);
      store.begin().close();
      assertThatThrownBy(() -> snapshot.read(first.number(0))).hasMessageContaining("closed");
    }
  }

  @Test
  void aLentBlockStaysAsItWasWhileOthersAreWritten() {
    try (BlockStore store = MapDbBlockStore.open(Disk.SYSTEM, file(), true, 4);
        BlockStore.Transaction transaction = store.begin()) {
      ByteBuffer lent = transaction.read(transaction.add(BlockModel.content(transaction, 42)));
      model.add(transaction, 50, random);
      assertThat(lent).isEqualTo(BlockModel.content(transaction, 42));
      assertThat(store.transfers()).isEqualTo(new BlockStore.Transfers(1, 51));
    }
  }

  @Test
  void changesOfOneBlockShareOneCopyAndSpareItsSnapshots() {
    try (BlockStore store = MapDbBlockStore.open(file(), true)) {
      model.commit(store, 1, random);
      try (BlockStore.Snapshot before = store.snapshot();
          BlockStore.Transaction transaction = store.begin()) {
        List<ByteBuffer> lent = new ArrayList<>();
        transaction.change(model.number(0), content -> lent.add(content.putInt(0, 1)));
        transaction.change(model.number(0), content -> lent.add(content.putInt(4, 2)));
        assertThat(lent.get(1)).isSameAs(lent.get(0));
        assertThat(transaction.read(model.number(0)).getLong()).isEqualTo(2L << 32 | 1);
        transaction.commit();
        model.assertHeldBy(before);
      }
    }
  }

  @Test
  void misuseOfBlocksIsRefused() {
    try (BlockStore store = MapDbBlockStore.open(file(), true)) {
      BlockStore.Transaction transaction = store.begin();
      int freed = transaction.add(transaction.newBuffer());
      int unwritten = transaction.allocate();
      transaction.free(freed);
      for (int block : new int[] {-1, 0, freed, unwritten + 1}) {
        assertThatThrownBy(() -> transaction.read(block)).hasMessageContaining("not allocated");
        assertThatThrownBy(() -> transaction.free(block)).hasMessageContaining("not allocated");
      }
      assertThatThrownBy(() -> transaction.read(unwritten)).hasMessageContaining("no content");
      assertThatThrownBy(transaction::commit).hasMessageContaining("never written");
      assertThatThrownBy(transaction::allocate).hasMessageContaining("ended");
      assertThat(store.lastCommit()).isZero();
    }
  }

  @Test
  void onlyAWriterCreatesAStoreAndItIsSmall() throws IOException {
    assertThatThrownBy(() -> MapDbBlockStore.open(file(), false))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(() -> MapDbBlockStore.open(folder, true)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> MapDbBlockStore.open(folder.resolve("no/store.db"), true))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("does not exist");
    Files.createFile(file());
    assertThatThrownBy(() -> MapDbBlockStore.open(file(), false)).hasMessageContaining("empty");
    MapDbBlockStore.open(file(), true).close();
    assertThat(file()).hasSize(Pages.SLICE_BYTES + (32 << 10));
    assertThat(folder.toFile().list()).containsExactly("store.db");
  }

  @Test
  void stockMapDbReadsTheRecords() {
    try (BlockStore store = MapDbBlockStore.open(file(), true);
        BlockStore.Transaction transaction = store.begin()) {
      for (int i = 0; i < 300; i++) {
        transaction.add(BlockModel.content(transaction, i));
      }
      transaction.commit();
      StoreDirect stock =
          StoreDirect.Companion.make(
              file().toString(),
              RandomAccessFileVol.FACTORY,
              0,
              true,
              true,
              0,
              0,
              0,
              false,
              false,
              false,
              true,
              false);
      // Eight reserved ids and three headers come before the blocks.
      byte[] record = stock.get(8 + 3 + 300, Serializer.BYTE_ARRAY_NOSIZE);
      assertThat(ByteBuffer.wrap(record)).isEqualTo(BlockModel.content(transaction, 299));
      stock.close();
    }
  }

  @Test
  void readersSeeWholeCommitsWhileTheWriterIsInterrupted() {
    Map<Long, BlockModel> models = new ConcurrentHashMap<>(Map.of(0L, new BlockModel()));
    AtomicBoolean done = new AtomicBoolean();
    Thread writer = Thread.currentThread();
    writer.interrupt();
    try (MapDbBlockStore store = MapDbBlockStore.open(file(), true)) {
      assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
      CompletableFuture<Void> reader =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  writer.interrupt();
                  try (BlockStore.Snapshot snapshot = store.snapshot()) {
                    models.get(snapshot.commit()).assertHeldBy(snapshot);
                  }
                }
              });
      try {
        for (int i = 0; i < 60; i++) {
          try (BlockStore.Transaction transaction = store.begin()) {
            model.edit(transaction, 30, random);
            models.put(transaction.commitNumber(), model.copy());
            transaction.commit();
          }
        }
      } finally {
        done.set(true);
        reader.join();
      }
      model.assertHeldAndSound(store);
    } finally {
      Thread.interrupted();
    }
  }

  /**
   * By default 160 MB, which spans mapped segments and two pages of the free list. {@code
   * -Dpointlocation.blocks=600000} also crosses 2 GiB, MapDB's index slices and a table level.
   */
  @Test
  void aTransactionMayBeFarLargerThanTheHeap() throws IOException {
    int blocks = Integer.getInteger("pointlocation.blocks", 40_000);
    try (ChildJvm child = new ChildJvm("32m", LargeTransaction.class, file(), blocks)) {
      assertThat(child.readLine()).isEqualTo(blocks / 2 + " blocks hold their numbers");
    }
  }

  static final class LargeTransaction {
    private LargeTransaction() {}

    public static void main(String[] arguments) {
      int blocks = Integer.parseInt(arguments[1]);
      try (BlockStore store = MapDbBlockStore.open(Path.of(arguments[0]), true)) {
        try (BlockStore.Transaction transaction = store.begin()) {
          ByteBuffer content = transaction.newBuffer();
          for (int block = 1; block <= blocks; block++) {
            transaction.add(content.putInt(0, block));
          }
          transaction.commit();
        }
        for (int half = 0; half < 2; half++) {
          try (BlockStore.Transaction transaction = store.begin()) {
            for (int block = half * blocks / 2 + 1; block < (half + 1) * blocks / 2; block += 2) {
              transaction.free(block);
            }
            transaction.commit();
          }
        }
      }
      try (MapDbBlockStore store = MapDbBlockStore.open(Path.of(arguments[0]), true);
          BlockStore.Snapshot snapshot = store.snapshot()) {
        FileAudit.run(store, System.out::println);
        BlockView view = new BlockView();
        int[] right = {0};
        snapshot.forEachBlock(
            block -> {
              snapshot.view(block, view);
              right[0] += view.getInt(0) == block ? 1 : 0;
            });
        System.out.println(right[0] + " blocks hold their numbers");
      }
    }
  }
}
