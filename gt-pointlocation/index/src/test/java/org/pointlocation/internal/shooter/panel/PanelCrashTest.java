package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;

/**
 * Crashes in the commits that split, merge and join panels, which free blocks and use them again at
 * once. {@code -Dpointlocation.seeds=N} repeats the power cuts N times.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Mapped files cannot be removed")
class PanelCrashTest {
  private static final String STORE = "store.db";

  /** So few that transactions write to the file long before they commit. */
  private static final int DIRTY_BLOCKS = 8;

  private static final int WRITES_PER_CUT = 12;
  private static final int MOST_KILLS = 30;

  @TempDir Path scratch;
  private final Random random = new Random(1);

  @Test
  void aPowerCutLeavesThePanelsOfOneCommit() throws IOException {
    Path folder = Files.createTempDirectory(scratch, "live");
    FaultyDisk disk = new FaultyDisk(folder, random);
    try (BlockStore store = MapDbBlockStore.open(disk, folder.resolve(STORE), true, DIRTY_BLOCKS)) {
      for (int cycle = Integer.getInteger("pointlocation.seeds", 1); cycle > 0; cycle--) {
        for (PanelScript step : PanelScript.values()) {
          Set<Boolean> outcomes = new HashSet<>();
          disk.inject(
              (operation, path) -> {
                if (outcomes.isEmpty()
                    || operation != FaultyDisk.Operation.WRITE
                    || random.nextInt(WRITES_PER_CUT) == 0) {
                  outcomes.add(cut(disk, step));
                }
              });
          step.run(store);
          disk.inject((operation, path) -> {});
          assertThat(outcomes).as("a cut before %s is committed", step).contains(false);
          assertThat(cut(disk, step)).as("%s lasts", step).isTrue();
        }
      }
    }
  }

  @Test
  void aKillLeavesThePanelsOfOneCommit() throws IOException {
    Set<PanelScript> left = EnumSet.of(PanelScript.SPLIT, PanelScript.MERGE, PanelScript.JOIN);
    for (int kill = 0; kill < MOST_KILLS && !left.isEmpty(); kill++) {
      Path file = Files.createTempDirectory(scratch, "killed").resolve(STORE);
      PanelScript last = killDuring(left.iterator().next(), file);
      last.verify(file, true);
      left.remove(last);
    }
    assertThat(left).as("steps that no kill has met").isEmpty();
  }

  /** Tells whether the step has happened. Recovery must find what a read-only open does. */
  private boolean cut(FaultyDisk disk, PanelScript step) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "cut");
    disk.powerCutInto(folder);
    boolean happened = step.verify(folder.resolve(STORE), false);
    assertThat(step.verify(folder.resolve(STORE), true)).isEqualTo(happened);
    Files.delete(folder.resolve(STORE));
    return happened;
  }

  /** Aims at a step, by the time that the one before took, and returns the step that was hit. */
  private PanelScript killDuring(PanelScript aim, Path file) throws IOException {
    try (ChildJvm writer = new ChildJvm("128m", PanelScript.class, file)) {
      writer.readLine();
      long start;
      do {
        start = System.nanoTime();
      } while (PanelScript.valueOf(writer.readLine()) != aim);
      LockSupport.parkNanos(random.nextLong(1 + System.nanoTime() - start));
      writer.kill();
      PanelScript last = aim;
      for (String line = writer.readLine(); line != null; line = writer.readLine()) {
        last = PanelScript.valueOf(line);
      }
      return last;
    }
  }
}
