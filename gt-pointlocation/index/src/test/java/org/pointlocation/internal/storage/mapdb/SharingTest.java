package org.pointlocation.internal.storage.mapdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.StoreException;

/** One file with several users, in this process and in another. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links, and renames of open files")
class SharingTest {
  private static final String OPENED = "opened";
  private static ChildJvm other;

  @TempDir Path folder;
  private final Random random = new Random(4);
  private final BlockModel model = new BlockModel();
  private Path file;

  /** For each line "read FILE", "write FILE" or "close", closes its store and opens that one. */
  static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] arguments) throws IOException {
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      BlockStore store = null;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (store != null) {
          store.close();
        }
        try {
          String[] words = line.split(" ", 2);
          if (words.length == 2) {
            store = MapDbBlockStore.open(Path.of(words[1]), words[0].equals("write"));
          }
          System.out.println(OPENED);
        } catch (StoreException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @BeforeAll
  static void startOther() throws IOException {
    other = new ChildJvm("32m", OtherProcess.class);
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

  @Test
  void aWriterKeepsOtherProcessesOutEvenAfterTheFileWasCopied() throws IOException {
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      Files.copy(file, folder.resolve("copy.db"));
      assertThat(other.ask("write " + file)).contains("store.db is in use", "Stop the other");
      assertThat(other.ask("read " + file)).contains("in use by a writing process");
      model.commit(store, 10, random);
    }
    assertThat(other.ask("write " + file)).isEqualTo(OPENED);
    other.ask("close");
  }

  @Test
  void readersShareAndKeepWritersOutAfterAFailedUpgrade() throws IOException {
    assertThat(other.ask("read " + file)).isEqualTo(OPENED);
    try (BlockStore reader = MapDbBlockStore.open(file, false)) {
      assertThatThrownBy(() -> MapDbBlockStore.open(file, true)).hasMessageContaining("in use");
      assertThat(other.ask("write " + file)).contains("in use");
      try (BlockStore writer = MapDbBlockStore.open(file, true)) {
        model.commit(writer, 10, random);
      }
      model.assertHeldBy(reader);
    }
    assertThat(folder.toFile().list()).containsExactly("store.db");
  }

  @Test
  void aReaderThatCannotMakeTheLockFileStillKeepsWritersOut() throws IOException {
    // A link to nowhere cannot be created or opened, even by root.
    Path lock = StoreFiles.lockOf(file);
    Files.createSymbolicLink(lock, folder.resolve("missing/lock"));
    try (BlockStore reader = MapDbBlockStore.open(file, false)) {
      Files.delete(lock);
      assertThat(other.ask("write " + file)).contains("in use");
      model.assertHeldBy(reader);
    }
  }

  @Test
  void aHardLinkIsNoWayRoundTheLock() throws IOException {
    Path link = Files.createLink(folder.resolve("link.db"), file);
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      assertThatThrownBy(() -> MapDbBlockStore.open(link, true))
          .hasMessageContaining("under another name");
      assertThat(other.ask("write " + link)).contains("in use");
      model.assertHeldBy(store);
    }
    MapDbBlockStore.open(link, true).close();
  }

  @Test
  void aSnapshotOutlivesItsStoreAndKeepsTheLock() throws IOException {
    BlockStore store = MapDbBlockStore.open(file, false);
    try (BlockStore.Snapshot snapshot = store.snapshot()) {
      store.close();
      assertThatThrownBy(store::snapshot).hasMessageContaining("closed");
      assertThat(other.ask("write " + file)).contains("in use");
      model.assertHeldBy(snapshot);
    }
    assertThat(folder.toFile().list()).containsExactly("store.db");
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
      assertThat(other.ask("read " + file)).contains("in use");
      freshModel.assertHeldAndSound(store);
    }
  }
}
