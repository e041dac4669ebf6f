package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.internal.storage.mapdb.OtherProcess.DONE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.storage.block.BlockStore;

/** One file with several users, in this process and in an {@link OtherProcess}. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links, and renames of open files")
class SharingTest {
  private static ChildJvm other;

  @TempDir Path folder;
  private final Random random = new Random(4);
  private final BlockModel model = new BlockModel();
  private Path file;

  @BeforeAll
  static void startOther() throws IOException {
    other = new ChildJvm("64m", OtherProcess.class);
  }

  @AfterAll
  static void stopOther() {
    other.close();
  }

  @BeforeEach
  void makeStore() {
    file = folder.resolve("store.db");
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      model.commit(store, 50, random);
    }
  }

  @AfterEach
  void closeOther() throws IOException {
    tell("close");
  }

  private static void tell(String... commands) throws IOException {
    for (String command : commands) {
      assertThat(other.ask(command)).as(command).isEqualTo(DONE);
    }
  }

  /** Has the other process give every block new content, and the model the same. */
  private void otherRewrites(int commits) throws IOException {
    for (int i = 0; i < commits; i++) {
      long seed = random.nextLong();
      tell("begin", "fill " + seed, "commit");
      model.fill(seed);
    }
  }

  private void rewrite(BlockStore store, int blocks) {
    try (BlockStore.Transaction transaction = store.begin()) {
      model.rewrite(transaction, blocks, random);
      transaction.commit();
    }
  }

  private void copyFolder() throws IOException {
    for (Path each : List.of(file, StoreFiles.lockOf(file))) {
      if (Files.exists(each)) {
        assertThat(Files.readAllBytes(each)).isNotEmpty();
      }
    }
  }

  @Test
  void writersTakeTurnsAndSeeEachOthersCommits() throws IOException {
    tell("write " + file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      for (int round = 0; round < 10; round++) {
        otherRewrites(1 + round % 3);
        model.assertHeldAndSound(store);
        model.commit(store, 40, random);
        assertThat(other.ask("last")).isEqualTo(Long.toString(store.lastCommit()));
      }
    }
    tell("close");
    assertThat(folder.toFile().list()).containsExactly("store.db");
  }

  @Test
  void aWriterWaitsForItsTimeAndThenNamesTheHolderWhileReadersCarryOn() throws IOException {
    tell("write " + file, "begin", "fill 7");
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      store.setWriteWait(Duration.ofMillis(50));
      assertThatThrownBy(store::begin)
          .hasMessageContainingAll("store.db", "process " + other.pid(), "within 0.05 s");
      model.assertHeldAndSound(store);

      store.setWriteWait(null);
      CompletableFuture<BlockStore.Transaction> waiting =
          CompletableFuture.supplyAsync(store::begin);
      tell("commit");
      try (BlockStore.Transaction transaction = waiting.join()) {
        assertThat(transaction.commitNumber()).isEqualTo(3);
        store.setWriteWait(Duration.ZERO);
        assertThatThrownBy(store::begin).hasMessageContaining("transaction of this process");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransactionKeepsOthersOutWhenTheFolderIsCopiedOrTheLockFileRemoved(boolean remove)
      throws IOException {
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      try (BlockStore.Transaction transaction = store.begin()) {
        model.edit(transaction, 30, random);
        if (remove) {
          Files.delete(StoreFiles.lockOf(file));
        }
        tell("write " + file);
        if (!remove) {
          copyFolder();
        }
        assertThat(other.ask("begin")).contains("is writing to it");
        transaction.commit();
      }
      otherRewrites(1);
      model.commit(store, 10, random);
      model.assertHeldAndSound(store);
    }
  }

  @Test
  void aCopyOfTheLockFileLocksNothing() throws IOException {
    tell("write " + file, "begin");
    Path copy = Files.copy(file, folder.resolve("copy.db"));
    Files.copy(StoreFiles.lockOf(file), StoreFiles.lockOf(copy));
    try (MapDbBlockStore store = MapDbBlockStore.open(copy, true)) {
      store.setWriteWait(Duration.ZERO);
      model.commit(store, 10, random);
    }
  }

  @Test
  void aSnapshotCostsOneCopyWhileTwoProcessesWrite() throws IOException {
    tell("write " + file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true);
        BlockStore.Snapshot snapshot = store.snapshot()) {
      BlockModel first = model.copy();
      for (int i = 0; i < 15; i++) {
        otherRewrites(2);
        rewrite(store, 5);
      }
      first.assertHeldBy(snapshot);
      // Its own copy, and those of the last commits.
      assertThat(FileAudit.run(store, problem -> {}).freePages())
          .isLessThanOrEqualTo(3L * (model.size() + 1));
    }
  }

  @Test
  void moreSnapshotsThanANoticeCanNameAllStayIntact() throws IOException {
    tell("write " + file);
    List<BlockStore.Snapshot> snapshots = new ArrayList<>();
    List<BlockModel> models = new ArrayList<>();
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      for (int i = 0; i < Notice.MOST_KEPT + 20; i++) {
        snapshots.add(store.snapshot());
        models.add(model.copy());
        rewrite(store, 2);
        if (i % 35 == 0) {
          otherRewrites(2);
        }
      }
      for (int i = 0; i < snapshots.size(); i++) {
        models.get(i).assertHeldBy(snapshots.get(i));
        snapshots.get(i).close();
      }
      long length = Files.size(file);
      otherRewrites(20);
      assertThat(file).hasSize(length);
      model.assertHeldAndSound(store);
    }
  }

  @Test
  void aReaderThatHasLostItsPinFailsRatherThanReadReusedPages() throws IOException {
    tell("write " + file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false);
        BlockStore.Snapshot snapshot = store.snapshot()) {
      model.assertHeldBy(snapshot);
      // The caretaker needs this monitor to take the pin again.
      synchronized (store.shared()) {
        copyFolder();
        otherRewrites(3);
      }
      assertThatThrownBy(() -> snapshot.read(model.number(0)))
          .hasMessageContainingAll("Commit 1 of", "lost its locks");
      assertThatThrownBy(snapshot::requireIntact).hasMessageContaining("lost its locks");
      model.assertHeldAndSound(store);
    }
  }

  @Test
  void theCaretakerTakesALostPinAgainAndLetsGoOfAnIdleOne() throws IOException {
    tell("write " + file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false)) {
      try (BlockStore.Snapshot snapshot = store.snapshot()) {
        BlockModel first = model.copy();
        copyFolder();
        store.shared().tend();
        otherRewrites(3);
        first.assertHeldBy(snapshot);
      }
      store.shared().tend();
      assertThat(other.ask("pinned 1")).isEqualTo("false");
    }
  }

  @Test
  void aReaderNeedsNoLockFileAndMakesNone() throws IOException {
    try (BlockStore reader = MapDbBlockStore.open(file, false);
        BlockStore.Snapshot snapshot = reader.snapshot()) {
      assertThat(folder.toFile().list()).containsExactly("store.db");
      BlockModel first = model.copy();
      tell("write " + file);
      otherRewrites(4);
      first.assertHeldBy(snapshot);
      model.assertHeldBy(reader);
    }
  }

  @Test
  void noNumberOfASequenceIsGivenOutTwice() throws IOException {
    tell("write " + file);
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      assertThat(store.nextInSequence(1, 5)).isEqualTo(5);
      assertThat(other.ask("next 1")).isEqualTo("6");
      copyFolder();
      tell("close", "write " + file);
      assertThat(other.ask("next 1")).isEqualTo("7");
      assertThat(store.nextInSequence(1, 5)).isEqualTo(8);
      assertThat(store.nextInSequence(2, 1)).isEqualTo(1);
      for (int sequence = 3; sequence < 400; sequence++) {
        assertThat(store.nextInSequence(sequence, 1)).isLessThan(store.nextInSequence(sequence, 1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"read ", "write "})
  void aFileThatAnotherProcessHasOpenIsNotReplaced(String opening) throws IOException {
    tell(opening + file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      StagedStore staged = new StagedStore(Disk.SYSTEM);
      assertThatThrownBy(() -> staged.replace(store, empty -> {}))
          .hasMessageContainingAll("in use by another process", "compacted");
      model.commit(store, 10, random);
      assertThat(other.ask("last")).isEqualTo("2");
    }
  }

  @Test
  void aHardLinkIsNoWayRoundTheLock() throws IOException {
    Path link = Files.createLink(folder.resolve("link.db"), file);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      assertThatThrownBy(() -> MapDbBlockStore.open(link, true))
          .hasMessageContaining("under another name");
      store.shared().tend();
      assertThat(other.ask("write " + link)).contains("under another name");
      model.assertHeldBy(store);
    }
    MapDbBlockStore.open(link, true).close();
  }

  @Test
  void aFileRenamedOverOneThatAnotherProcessWritesIgnoresItsJournal() throws IOException {
    Path fresh = folder.resolve("fresh.db");
    BlockModel freshModel = new BlockModel();
    try (BlockStore store = MapDbBlockStore.open(fresh, true)) {
      freshModel.commit(store, 80, random);
    }
    tell("write " + file);
    otherRewrites(2);
    Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      freshModel.commit(store, 10, random);
      assertThat(other.ask("begin")).contains("was replaced");
      tell("close");
      assertThat(StoreFiles.journalOf(file)).exists();
      freshModel.assertHeldAndSound(store);
    }
  }

  @Test
  void aSnapshotOutlivesItsStore() throws IOException {
    BlockStore store = MapDbBlockStore.open(file, false);
    try (BlockStore.Snapshot snapshot = store.snapshot()) {
      store.close();
      assertThatThrownBy(store::snapshot).hasMessageContaining("closed");
      BlockModel first = model.copy();
      tell("write " + file);
      otherRewrites(3);
      first.assertHeldBy(snapshot);
    }
  }

  @Test
  void usersOfOneRealPathShareCommits() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.db"), file);
    try (BlockStore reader = MapDbBlockStore.open(link, false);
        BlockStore writer = MapDbBlockStore.open(file, true)) {
      model.commit(writer, 30, random);
      assertThat(reader.lastCommit()).isEqualTo(2);
      model.assertHeldBy(reader);
      assertThatThrownBy(reader::begin).hasMessageContaining("read-only");
    }
  }

  @Test
  void aFileRenamedOverAnOpenOneIsANewFile() throws IOException {
    Path fresh = folder.resolve("fresh.db");
    BlockModel freshModel = new BlockModel();
    try (BlockStore store = MapDbBlockStore.open(fresh, true)) {
      freshModel.commit(store, 80, random);
    }
    BlockStore old = MapDbBlockStore.open(file, true);
    model.commit(old, 10, random);
    BlockStore.Transaction underWay = old.begin();
    Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);

    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      freshModel.commit(store, 10, random);
      assertThatThrownBy(underWay::commit).hasMessageContaining("was replaced");
      assertThatThrownBy(old::begin).hasMessageContaining("was replaced");
      model.assertHeldBy(old);
      old.close();
      assertThat(StoreFiles.journalOf(file)).exists();
      assertThat(other.ask("read " + file)).isEqualTo(DONE);
      assertThat(other.ask("last")).isEqualTo("2");
      freshModel.assertHeldAndSound(store);
    }
  }
}
