package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code -Dpointlocation.powerCuts=1000} is the full run, and {@code pointlocation.seed} varies it.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Mapped files cannot be replaced or removed")
class PowerCutTest {
  private static final int SAMPLE = 40;
  private static final int CUTS = Integer.getInteger("pointlocation.powerCuts", SAMPLE);
  private static final long SEED = Long.getLong("pointlocation.seed", 1);
  private static final int FEW_PARCELS = 8;
  private static final int MOST_ROUNDS = 40;

  @TempDir Path scratch;

  @Test
  void everyCutLeavesTheLastCommitOrTheOneInFlight() throws IOException {
    PowerCutRun run = new PowerCutRun(scratch, SEED, CUTS > SAMPLE ? 600 : 60, null);
    List<String> activities =
        List.of(
            "creation", "LOAD", "EDIT", "MERGE", "ALTER", "INDEX", "BACKUP", "COMPACT", "recovery");
    while (run.totalCuts() < CUTS) {
      run.round();
    }
    for (int i = 0; i < MOST_ROUNDS && !run.cuts.keySet().containsAll(activities); i++) {
      run.round();
    }
    System.out.println(run.totalCuts() + " power cuts, during " + run.cuts);
    assertThat(run.cuts.keySet()).containsAll(activities);
  }

  @Test
  void everySyncIsNeeded() throws IOException {
    PowerCutRun survey = new PowerCutRun(scratch, SEED, FEW_PARCELS, "none");
    List<String> syncs =
        List.of(
            "JournalledFile.syncFile < commit",
            "JournalledFile.syncFile < restartJournal",
            "JournalledFile.syncFile < checkpoint",
            "JournalWriter.<init>",
            "JournalWriter.restart",
            "JournalWriter.append",
            "JournalWriter.withdraw",
            "JournalledFile.recover",
            "StoreFiles.writeDraft",
            "StoreFiles.install",
            "StoreFiles.install");
    for (int round = 0;
        round < 5 || (round < MOST_ROUNDS && survey.syncs.size() < syncs.size());
        round++) {
      survey.round();
    }
    assertThat(survey.syncs)
        .map(sync -> sync.replaceAll(":\\d+", ""))
        .containsExactlyInAnyOrderElementsOf(syncs);

    // Few tears show that this one is needed, so JournalTest arranges them.
    survey.syncs.removeIf(sync -> sync.startsWith("JournalWriter.restart"));
    for (String sync : survey.syncs) {
      PowerCutRun run = new PowerCutRun(scratch, SEED, FEW_PARCELS, sync);
      Throwable failure =
          catchThrowable(
              () -> {
                for (int round = 0; round < MOST_ROUNDS; round++) {
                  run.round();
                }
              });
      assertThat(failure).as("without %s", sync).hasMessageStartingWith(PowerCutRun.FAILURE);
      String finding = failure.getCause().getMessage().strip().lines().findFirst().orElseThrow();
      System.out.printf("Without %s, cut %d fails: %s%n", sync, run.totalCuts(), finding);
    }
  }
}
