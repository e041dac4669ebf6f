package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.TestLayers;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.Stores;

/** A store's life on a disk that, like Windows, protects open and mapped files. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Asks /proc which files are in use")
class WindowsRulesTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve(Session.STORE);
  }

  private FaultyDisk windows() throws IOException {
    FaultyDisk disk = new FaultyDisk(folder, new Random(1));
    disk.followWindowsRules();
    return disk;
  }

  @Test
  void loadsEditsBackupsAndCompactionsSurviveKillsFailuresAndPowerCuts() throws IOException {
    PowerCutRun run = new PowerCutRun(folder, 1, 8, null);
    run.windowsRules = true;
    run.round();
    run.round();
    assertThat(run.totalCuts()).isPositive();
  }

  @Test
  void aCompactionBesideAReaderInThisProcessIsRefusedAndChangesNothing() throws IOException {
    FaultyDisk disk = windows();
    try (Store store = Store.open(disk, file, true, null)) {
      TestLayers.createRow(store, "row", 5);
    }
    byte[] before = Files.readAllBytes(file);
    try (Store reader = Store.open(disk, file, false, null)) {
      assertThatThrownBy(() -> new Upkeep(disk).compact(file)).hasMessageContaining("being used");
    }
    assertThat(file).hasBinaryContent(before);
    new Upkeep(disk).compact(file);
    assertThat(Files.readAllBytes(file)).isNotEqualTo(before);
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
  }

  @Test
  void anOldFileIsUpgraded() throws IOException {
    UpgradeTest.unpack("killed", file);
    Store.open(windows(), file, true, null).close();
    assertThat(UpgradeTest.formatOf(file)).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactly(Session.STORE);
  }

  @Test
  void aJournalThatSomeoneHasOpenIsEmptiedInsteadOfRemoved() throws IOException {
    FaultyDisk disk = windows();
    Path journal = folder.resolve(Session.STORE + ".journal");
    Store store = Store.open(disk, file, true, null);
    TestLayers.createRow(store, "first", 5);
    try (RandomAccessFile elsewhere = new RandomAccessFile(journal.toFile(), "r")) {
      store.close();
      assertThat(elsewhere.readLong()).isZero();
      try (Store again = Store.open(disk, file, true, null)) {
        TestLayers.createRow(again, "second", 5);
      }
    }
    assertThat(Stores.layerNames(file)).isEqualTo(List.of("first", "second"));
    assertThat(Maintenance.check(file).problems()).isEmpty();
  }
}
