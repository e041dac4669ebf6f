package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.FaultyDisk.Operation;
import org.pointlocation.store.StoreException;

/** Long series of small commits, which only the journal makes durable. */
class JournalTest {
  private static final int COMMITS = Integer.getInteger("pointlocation.smallCommits", 250);
  private static final int FEW_DIRTY_BLOCKS = 4;

  @TempDir Path folder;

  private BlockModel committed = new BlockModel();
  private BlockModel pending = committed;
  private Path file;
  private FaultyDisk disk;
  private int folders;

  private Path newFile() throws IOException {
    return Files.createDirectory(folder.resolve("case" + folders++)).resolve("store.db");
  }

  /** Opens a store that has enough free pages for small commits. */
  private MapDbBlockStore open(Random random) throws IOException {
    file = newFile();
    disk = new FaultyDisk(file.getParent(), random);
    MapDbBlockStore store = MapDbBlockStore.open(disk, file, true, FEW_DIRTY_BLOCKS);
    commit(store, blocks -> pending.add(blocks, 60, random));
    commit(store, blocks -> pending.rewrite(blocks, 100, random));
    return store;
  }

  private void commit(BlockStore store, Consumer<BlockStore.Transaction> work) {
    pending = committed.copy();
    try (BlockStore.Transaction transaction = store.begin()) {
      work.accept(transaction);
      transaction.commit();
      committed = pending;
    } finally {
      pending = committed;
    }
  }

  /** What a cut leaves must be readable as it is, stay so through recovery, and take commits. */
  private void assertSurvivesPowerCut(long lastCommit) throws IOException {
    Path after = newFile();
    disk.powerCutInto(after.getParent());
    try (MapDbBlockStore reader = MapDbBlockStore.open(after, false);
        BlockStore.Snapshot before = reader.snapshot()) {
      assertThat(reader.lastCommit()).isBetween(lastCommit, lastCommit + 1);
      BlockModel found = reader.lastCommit() == lastCommit ? committed : pending;
      found.assertHeldAndSound(reader);
      try (MapDbBlockStore writer =
          MapDbBlockStore.open(Disk.SYSTEM, after, true, FEW_DIRTY_BLOCKS)) {
        BlockModel later = found.copy();
        later.commit(writer, 40, new Random(1));
        later.assertHeldAndSound(writer);
      }
      found.assertHeldBy(before);
    }
    Files.delete(after);
  }

  @Test
  void mostSmallCommitsSyncOnlyTheJournalWhichStaysShort() throws IOException {
    Random random = new Random(1);
    List<Path> synced = new ArrayList<>();
    try (MapDbBlockStore store = open(random)) {
      disk.inject(
          (operation, path) -> {
            if (operation == Operation.SYNC) {
              synced.add(path);
            }
          });
      for (int i = 0; i < 200; i++) {
        commit(store, blocks -> pending.rewrite(blocks, 10, random));
      }
      assertThat(synced.stream().filter(file::equals).count()).isBetween(2L, 10L);
      assertThat(synced.size()).isBetween(200, 215);
      assertThat(Files.size(StoreFiles.journalOf(file))).isLessThanOrEqualTo(4 << 20);
    }
  }

  @Test
  void smallCommitsThatGrowALargeFileSeldomChangeMapDbsHeader() throws IOException {
    Random random = new Random(1);
    try (MapDbBlockStore store = open(random)) {
      commit(store, blocks -> pending.add(blocks, 2000, random));
      Set<Integer> headers = new HashSet<>();
      for (int i = 0; i < 100; i++) {
        commit(store, blocks -> pending.add(blocks, 5, random));
        headers.add(store.shared().commits().known().commit().mapDbChecksum());
      }
      assertThat(headers).hasSizeBetween(2, 6);
      assertSurvivesPowerCut(store.lastCommit());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cutsAmongCommitsRollbacksAndFailuresLoseNothing(int seed) throws IOException {
    Random random = new Random(seed + Long.getLong("pointlocation.seed", 0));
    int failures = 0;
    try (MapDbBlockStore store = open(random)) {
      boolean[] mayFail = {false};
      disk.inject(
          (operation, path) -> {
            boolean rare = operation == Operation.SYNC && path.equals(file);
            if (random.nextInt(operation == Operation.SYNC ? (rare ? 2 : 8) : 150) == 0) {
              assertSurvivesPowerCut(store.lastCommit());
            }
            if (mayFail[0] && random.nextInt(rare ? 3 : 300) == 0) {
              mayFail[0] = false;
              throw new IOException("Input/output error");
            }
          });
      for (int i = 0; i < COMMITS; i++) {
        mayFail[0] = true;
        failures += tryStep(store, random) ? 0 : 1;
        committed.assertHeldBy(store);
      }
      disk.inject((operation, path) -> {});
    }
    assertThat(failures).isGreaterThan(5);
  }

  private boolean tryStep(BlockStore store, Random random) {
    try {
      if (random.nextInt(10) == 0) {
        try (BlockStore.Transaction abandoned = store.begin()) {
          committed.copy().edit(abandoned, 30, random);
        }
      }
      int blocksToRewrite = random.nextInt(80) == 0 ? 150 : random.nextInt(30);
      commit(
          store,
          blocks -> {
            pending.rewrite(blocks, blocksToRewrite, random);
            pending.edit(blocks, 2, random);
          });
      return true;
    } catch (StoreException e) {
      assertThat(e).hasMessageContaining("were not stored");
      return false;
    }
  }

  /** The new first entry is longer than the old, so a tear can break the second entry alone. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongJournalMustBeVoidedForGoodBeforeItIsOverwritten(boolean skipSync) throws IOException {
    Random random = new Random(1);
    open(random).close();
    try (MapDbBlockStore store = MapDbBlockStore.open(disk, file, true)) {
      for (int i = 0; i < 3; i++) {
        commit(store, blocks -> pending.rewrite(blocks, 1, random));
      }
      disk.skipSyncs(callers -> skipSync && callers.startsWith("JournalWriter.restart"));
      List<Throwable> failures = new ArrayList<>();
      disk.inject(
          (operation, path) -> {
            for (int i = 0; i < 100 && operation == Operation.SYNC && !path.equals(file); i++) {
              failures.add(catchThrowable(() -> assertSurvivesPowerCut(store.lastCommit())));
            }
          });
      commit(store, blocks -> pending.add(blocks, 200, random));
      disk.inject((operation, path) -> {});
      failures.removeIf(Objects::isNull);
      assertThat(failures.isEmpty()).as("%s", failures).isEqualTo(!skipSync);
    }
  }

  @Test
  void aLongJournalIsRefusedBesideACopyFromBeforeItsFirstEntry() throws IOException {
    Random random = new Random(1);
    open(random).close();
    byte[] copy = Files.readAllBytes(file);
    byte[] journal;
    try (MapDbBlockStore store = MapDbBlockStore.open(file, true)) {
      for (int i = 0; i < 5; i++) {
        commit(store, blocks -> pending.rewrite(blocks, 2, random));
      }
      assertThat(JournalEntry.read(Disk.SYSTEM, StoreFiles.journalOf(file))).hasSize(5);
      journal = Files.readAllBytes(StoreFiles.journalOf(file));
    }
    Files.write(file, copy);
    Files.write(StoreFiles.journalOf(file), journal);
    assertThatThrownBy(() -> MapDbBlockStore.open(file, true)).hasMessageContaining("another copy");
    assertThat(file).hasBinaryContent(copy);
  }
}
