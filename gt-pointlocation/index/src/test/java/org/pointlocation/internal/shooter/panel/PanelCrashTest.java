package org.pointlocation.internal.shooter.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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

  @ParameterizedTest
  @EnumSource(names = {"SPLIT", "MERGE", "JOIN"})
  void aKillLeavesThePanelsOfOneCommit(PanelScript step) throws IOException {
    try (ChildJvm writer = new ChildJvm("128m", Victim.class, scratch, step)) {
      assertThat(writer.readLine()).isEqualTo("in the middle of " + step);
    }
    step.verify(scratch.resolve(STORE), true);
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

  /**
   * Given a folder and a step, runs the cycle once to count that step's operations on the disk. In
   * the next cycle it stops halfway through them, or else just before the commit, to be killed.
   */
  static final class Victim {
    private Victim() {}

    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      PanelScript aim = PanelScript.valueOf(arguments[1]);
      FaultyDisk disk = new FaultyDisk(folder, new Random(1));
      AtomicInteger operations = new AtomicInteger();
      FaultyDisk.Fault count = (operation, path) -> operations.incrementAndGet();
      FaultyDisk.Fault stop =
          (operation, path) -> {
            if (operations.addAndGet(-2) <= 0 || operation == FaultyDisk.Operation.SYNC) {
              System.out.println("in the middle of " + aim);
              System.exit(System.in.read());
            }
          };
      try (BlockStore store =
          MapDbBlockStore.open(disk, folder.resolve(STORE), true, DIRTY_BLOCKS)) {
        for (FaultyDisk.Fault fault : List.of(count, stop)) {
          for (PanelScript step : PanelScript.values()) {
            disk.inject(step == aim ? fault : (operation, path) -> {});
            step.run(store);
          }
        }
      }
    }
  }
}
