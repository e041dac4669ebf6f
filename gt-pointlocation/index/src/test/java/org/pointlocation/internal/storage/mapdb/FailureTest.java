package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.FaultyDisk.Operation;
import org.pointlocation.store.StoreException;

/** Writes and syncs that fail. */
class FailureTest {
  private static final String NO_SPACE = "No space left on device";
  private static final int DIRTY_BLOCKS = 8;

  @TempDir Path folder;
  private final Random random = new Random(1);
  private BlockModel committed = new BlockModel();
  private int folders;

  private Path newFile() throws IOException {
    return Files.createDirectory(folder.resolve("case" + folders++)).resolve("store.db");
  }

  /** Tries a commit, and returns whether it succeeded. */
  private boolean tryCommit(BlockStore store, Random edits) {
    BlockModel pending = committed.copy();
    try {
      pending.commit(store, 60, edits);
      committed = pending;
      return true;
    } catch (StoreException e) {
      assertThat(e).hasMessageContainingAll("store.db", NO_SPACE, "were not stored");
      return false;
    }
  }

  private void assertSurvivesPowerCut(FaultyDisk disk) throws IOException {
    Path after = newFile();
    disk.powerCutInto(after.getParent());
    try (MapDbBlockStore store = MapDbBlockStore.open(after, false)) {
      committed.assertHeldAndSound(store);
    }
  }

  @Test
  void anyOneOperationMayFail() throws IOException {
    int failedCommits = 0;
    AtomicInteger left = new AtomicInteger(-1);
    for (int nth = 0; left.get() < 0; nth++) {
      Path file = newFile();
      FaultyDisk disk = new FaultyDisk(file.getParent(), random);
      committed = new BlockModel();
      try (MapDbBlockStore store = MapDbBlockStore.open(disk, file, true, DIRTY_BLOCKS)) {
        left.set(nth);
        disk.inject(
            (operation, path) -> {
              if (left.getAndDecrement() == 0) {
                throw new IOException(NO_SPACE);
              }
            });
        Random edits = new Random(2);
        for (int commit = 0; commit < 2; commit++) {
          failedCommits += tryCommit(store, edits) ? 0 : 1;
          committed.assertHeldBy(store);
        }
        disk.inject((operation, path) -> {});
        assertThat(tryCommit(store, edits)).isTrue();
        assertSurvivesPowerCut(disk);
      }
    }
    assertThat(failedCommits).isGreaterThan(10);
  }

  @Test
  void aFullDiskFailsTheCommitUntilThereIsRoom() throws IOException {
    Path file = newFile();
    FaultyDisk disk = new FaultyDisk(file.getParent(), random);
    try (MapDbBlockStore store = MapDbBlockStore.open(disk, file, true, DIRTY_BLOCKS)) {
      assertThat(tryCommit(store, random)).isTrue();
      long length = Files.size(file);
      disk.inject(
          (operation, path) -> {
            if (operation == Operation.WRITE && Files.size(file) > length) {
              throw new IOException(NO_SPACE);
            }
          });
      try (BlockStore.Transaction transaction = store.begin()) {
        assertThatThrownBy(() -> new BlockModel().add(transaction, 500, random))
            .isInstanceOf(StoreException.class)
            .hasMessageContaining(NO_SPACE);
        assertThatThrownBy(transaction::commit).hasMessage("The transaction has failed");
      }
      assertThat(file).hasSize(length);
      committed.assertHeldAndSound(store);

      disk.inject((operation, path) -> {});
      assertThat(tryCommit(store, random)).isTrue();
      committed.assertHeldAndSound(store);
    }
  }

  @Test
  void aCommitThatIsInTheJournalSucceedsThoughTheFileRefusesIt() throws IOException {
    Path file = newFile();
    FaultyDisk disk = new FaultyDisk(file.getParent(), random);
    MapDbBlockStore store = MapDbBlockStore.open(disk, file, true);
    disk.inject(
        (operation, path) -> {
          if (operation == Operation.SYNC && path.equals(StoreFiles.journalOf(file))) {
            disk.inject(
                (later, anywhere) -> {
                  throw new IOException(NO_SPACE);
                });
          }
        });
    assertThat(tryCommit(store, random)).isTrue();
    assertThat(tryCommit(store, random)).isFalse();
    committed.assertHeldAndSound(store);
    assertThatThrownBy(store::close).hasMessageContainingAll(NO_SPACE, "store.db.journal");
    try (MapDbBlockStore reopened = MapDbBlockStore.open(file, true)) {
      committed.assertHeldAndSound(reopened);
    }
  }

  @Test
  void aCommitThatCanBeNeitherSyncedNorWithdrawnStopsAllWriting() throws IOException {
    Path file = newFile();
    FaultyDisk disk = new FaultyDisk(file.getParent(), random);
    try (MapDbBlockStore store = MapDbBlockStore.open(disk, file, true)) {
      assertThat(tryCommit(store, random)).isTrue();
      disk.inject(
          (operation, path) -> {
            if (operation != Operation.WRITE && path.equals(StoreFiles.journalOf(file))) {
              throw new IOException("Input/output error");
            }
          });
      assertThatThrownBy(() -> committed.commit(store, 60, random))
          .hasMessageContaining("either whole or not at all");
      assertThatThrownBy(store::begin).hasMessageContaining("open it again");
    }
    try (MapDbBlockStore reopened = MapDbBlockStore.open(file, true)) {
      assertThat(reopened.lastCommit()).isEqualTo(2);
      committed.assertHeldAndSound(reopened);
    }
  }

  @Test
  void recordsOfARollbackThatCouldNotBeTrimmedDoNoHarm() throws IOException {
    Path file = newFile();
    FaultyDisk disk = new FaultyDisk(file.getParent(), random);
    try (MapDbBlockStore store = MapDbBlockStore.open(disk, file, true, DIRTY_BLOCKS)) {
      try (BlockStore.Transaction transaction = store.begin()) {
        new BlockModel().add(transaction, 400, random);
        disk.inject(
            (operation, path) -> {
              throw new IOException("The file is mapped");
            });
      }
      disk.inject((operation, path) -> {});
      assertThat(tryCommit(store, random)).isTrue();
      committed.assertHeldAndSound(store);
    }
  }
}
