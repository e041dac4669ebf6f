package org.pointlocation.internal.layer.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.TestLayers;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.OwnFiles;
import org.pointlocation.internal.storage.sort.ScratchInts;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.ShooterFile;
import org.pointlocation.shooting.ShooterKind;
import org.pointlocation.shooting.Side;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.Stores;

/** A file is given back when its last user has gone, and no sooner, whatever the threads do. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Asks /proc which files are in use")
class LettingGoTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void makeStore() {
    file = folder.resolve("store.db");
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "row", 50);
    }
  }

  private static void collectUntil(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("the time left for collections").isPositive();
      System.gc();
      Thread.sleep(50);
    }
  }

  @Test
  void theLastUserUnmapsTheFile() throws IOException {
    Locator locator = Stores.openLocator(file, "row");
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "long enough to be mapped anew", 2_000);
    }
    assertThat(OwnFiles.isMapped(file)).isTrue();
    assertThat(CompletableFuture.supplyAsync(() -> locator.locate(0.5, 0.5)).join()).isZero();
    locator.close();
    assertThat(OwnFiles.isInUse(file)).isFalse();
    assertThat(OwnFiles.isInUse(Path.of(file + ".lock"))).isFalse();
    assertThatThrownBy(() -> locator.locate(0.5, 0.5)).hasMessageContaining("closed");
    assertThat(locator.isCurrent()).isFalse();
  }

  @Test
  void aFileIsNotUnmappedUnderARead() throws IOException {
    Store store = Store.open(file, false);
    StoreSnapshot snapshot = store.snapshot();
    Layer layer = snapshot.layer("row");
    store.close();
    boolean[] mapped = {false};
    assertThatThrownBy(
            () ->
                snapshot.read(
                    () -> {
                      CompletableFuture.runAsync(snapshot::close).join();
                      mapped[0] = OwnFiles.isMapped(file);
                      return layer;
                    }))
        .hasMessageContaining("closed");
    assertThat(mapped[0]).isTrue();
  }

  /** A mistake here crashes the JVM. */
  @Test
  void aLocatorMayBeClosedUnderItsLookups() throws InterruptedException {
    for (int round = 0; round < 100; round++) {
      Locator locator = Stores.openLocator(file, "row");
      CountDownLatch started = new CountDownLatch(1);
      CompletableFuture<Void> lookups =
          CompletableFuture.runAsync(
              () -> {
                while (locator.locate(7.5, 0.5) == 7) {
                  started.countDown();
                }
              });
      started.await();
      locator.close();
      assertThatThrownBy(lookups::join).hasMessageContaining("locator of layer 'row' is closed");
    }
  }

  @Test
  void aShootersCursorFailsOnceItsFileIsGone() {
    RayCursor read;
    RayCursor edited;
    try (ShooterFile shooter = ShooterFile.open(folder.resolve("s.db"), ShooterKind.GENERAL)) {
      try (ShooterFile.Editor editor = shooter.edit()) {
        editor.insert(new Segment(0, 1, 10, 3, 7, true));
        edited = editor.shoot(5, 0, Side.RIGHT);
        editor.commit();
      }
      try (ShooterFile.Snapshot snapshot = shooter.snapshot()) {
        read = snapshot.shoot(5, 0, Side.RIGHT);
      }
    }
    assertThatThrownBy(read::next).hasMessageContaining("closed");
    assertThatThrownBy(edited::next).hasMessageContaining("ended");
  }

  @Test
  void droppedLocatorsAndSnapshotsLetGoOfTheirFiles() throws Exception {
    Path segments = folder.resolve("segments.db");
    try (Store store = Store.open(file, true);
        ShooterFile shooter = ShooterFile.open(segments, ShooterKind.GENERAL)) {
      store.locator("row");
      shooter.snapshot();
    }
    for (Path each : List.of(file, segments)) {
      collectUntil(() -> !OwnFiles.isOpen(each) && !OwnFiles.isMapped(each));
    }
    collectUntil(() -> folder.toFile().list().length == 2);
  }

  @Test
  void aDroppedWriterIsRolledBackAndGivesUpTheLock() throws Exception {
    try (Store store = Store.open(Disk.SYSTEM, file, true, PATIENCE)) {
      store.write().removeLayer("row");
      CompletableFuture<List<String>> next =
          CompletableFuture.supplyAsync(
              () -> {
                try (StoreWriter writer = store.write()) {
                  return writer.layerNames();
                }
              });
      collectUntil(next::isDone);
      assertThat(next.join()).containsExactly("row");
    }
  }

  @Test
  void everyOperationCompletesAmongInterruptsAndKeepsThem() throws Exception {
    Thread working = Thread.currentThread();
    AtomicBoolean done = new AtomicBoolean();
    Thread interrupting =
        new Thread(
            () -> {
              while (!done.get()) {
                working.interrupt();
                LockSupport.parkNanos(20_000);
              }
            });
    try {
      working.interrupt();
      useEveryChannel(folder.resolve("first.db"));
      assertThat(working.isInterrupted()).isTrue();
      interrupting.start();
      for (int round = 0; round < 5; round++) {
        useEveryChannel(folder.resolve(round + ".db"));
      }
    } finally {
      done.set(true);
      while (interrupting.isAlive()) {
        LockSupport.parkNanos(20_000);
      }
      Thread.interrupted();
    }
  }

  /**
   * Maps, locks and syncs a folder: in a creation, a commit, a check, a backup and a compaction.
   */
  private void useEveryChannel(Path fresh) {
    Path copy = Path.of(fresh + ".copy");
    try (Store store = Store.open(fresh, true)) {
      TestLayers.createRow(store, "row", 300);
      assertThat(Maintenance.check(fresh).problems()).isEmpty();
      Maintenance.backup(fresh, copy);
    }
    Maintenance.compact(copy);
    try (Locator locator = Stores.openLocator(copy, "row")) {
      assertThat(locator.locate(299.5, 0.5)).isEqualTo(299);
    }
    int count = 300_000;
    IntBuffer mapped = ScratchInts.zeros(folder, count);
    assertThat(mapped.isDirect()).isTrue();
    assertThat(mapped.put(0, 1).get(count - 1)).isZero();
    assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".sort"));
    assertThat(Files.exists(Path.of(fresh + ".lock"))).isFalse();
  }
}
