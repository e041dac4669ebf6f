package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.maintenance.Script.Kind;
import org.pointlocation.internal.layer.maintenance.Script.Step;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.internal.storage.mapdb.FaultyDisk.Operation;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.StoreException;

/**
 * Runs rounds of a {@link Script} on a {@link FaultyDisk}. At random moments it copies out what a
 * power cut could leave, verifies that, recovers it under further cuts, and carries on.
 *
 * <p>Some steps are first tried in vain, because the process is killed or an operation fails. The
 * power can then go while the consequences are still in the operating system's cache.
 */
final class PowerCutRun {
  static final String FAILURE = "After a power cut";

  /** So many moments after a skipped sync are sure to be cut. */
  private static final int WATCHED_MOMENTS = 4;

  private static final double CUTS_PER_WRITE = 0.03;
  private static final double CUTS_PER_OTHER_MOMENT = 0.3;

  /** The places in the code that have asked for a sync. */
  final Set<String> syncs = new TreeSet<>();

  /** The cuts so far, by what was under way. */
  final Map<String, Integer> cuts = new TreeMap<>();

  /** Whether the disk {@linkplain FaultyDisk#followWindowsRules follows Windows' rules}. */
  boolean windowsRules;

  private final Path scratch;
  private final int parcels;
  private final String skippedSync;
  private final Random random;
  private FaultyDisk disk;
  private FaultyDisk.Fault trouble = (operation, path) -> {};
  private Path folder;
  private Session session;
  private String activity;
  private List<Cadastre> allowed;
  private int watched;

  /** If a sync is named, it is skipped, and the power is cut only just after it. */
  PowerCutRun(Path scratch, long seed, int parcels, String skippedSync) {
    this.scratch = scratch;
    this.parcels = parcels;
    this.skippedSync = skippedSync;
    random = new Random(seed);
  }

  int totalCuts() {
    return cuts.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Makes a new store and takes it through one round. */
  void round() throws IOException {
    folder = Files.createTempDirectory(scratch, "live");
    disk = new FaultyDisk(folder, random);
    if (windowsRules) {
      disk.followWindowsRules();
    }
    disk.skipSyncs(this::isSkipped);
    disk.inject(
        (operation, path) -> {
          moment(operation == Operation.WRITE ? CUTS_PER_WRITE : CUTS_PER_OTHER_MOMENT, false);
          trouble.before(operation, path);
        });
    watched = 0;
    activity = "creation";
    allowed = List.of(Cadastre.EMPTY);
    session = new Session(disk, folder);
    try {
      Script script = new Script(random.nextLong(), parcels);
      for (int i = 0; i < Script.ROUND.size(); i++) {
        run(script.next());
      }
    } finally {
      disk.inject((operation, path) -> {});
      session.close();
    }
    remove(folder);
  }

  private boolean isSkipped(String callers) {
    // One line syncs the file for several callers, which count as different syncs.
    String sync = callers.contains("syncFile") ? callers : callers.replaceAll(" <.*", "");
    syncs.add(sync);
    watched = sync.equals(skippedSync) ? WATCHED_MOMENTS : watched;
    return sync.equals(skippedSync);
  }

  private void run(Step step) {
    activity = step.kind().toString();
    allowed = List.of(step.before(), step.after());
    boolean done =
        switch (random.nextInt(4)) {
          case 0 -> survivesKill(step);
          case 1 -> !step.changes().isEmpty() && survivesFailure(step);
          default -> false;
        };
    if (!done) {
      allowed = List.of(step.before(), step.after());
      session.run(step);
    }
    if (step.kind() == Kind.MERGE) {
      assertThat(dynamicSegments()).as("segments not in runs").isLessThan(Script.MERGED_SEGMENTS);
    }
    allowed = List.of(step.after());
    moment(CUTS_PER_OTHER_MOMENT, step.kind() == Kind.BACKUP);
  }

  private long dynamicSegments() {
    try (StoreSnapshot snapshot = session.store().snapshot()) {
      return snapshot.layerNames().stream()
          .map(name -> snapshot.layer(name).info())
          .mapToLong(IndexInfo::dynamicSegments)
          .sum();
    }
  }

  /** Kills the process during a step and starts another. Returns whether the step has happened. */
  private boolean survivesKill(Step step) {
    strike(new FaultyDisk.Dead(), true);
    try (Session dying = session) {
      dying.run(step);
    } catch (StoreException | UncheckedIOException e) {
      assertThat(e).hasRootCauseInstanceOf(FaultyDisk.Dead.class);
    }
    trouble = (operation, path) -> {};
    session = new Session(disk, folder);
    Cadastre found = Cadastre.read(session.store());
    assertThat(found).isIn(allowed);
    return !found.equals(step.before());
  }

  /** Fails one operation of a transaction. Returns whether it was committed nonetheless. */
  private boolean survivesFailure(Step step) {
    strike(new IOException("Input/output error"), false);
    try {
      session.run(step);
      return true;
    } catch (StoreException e) {
      assertThat(e).hasMessageContaining("were not stored");
      allowed = List.of(step.before());
      moment(CUTS_PER_OTHER_MOMENT, false);
      return false;
    } finally {
      trouble = (operation, path) -> {};
    }
  }

  /** Arranges a fault at a random operation, or at the latest when a journal is synced. */
  private void strike(IOException fault, boolean lasting) {
    int[] left = {random.nextInt(100)};
    trouble =
        (operation, path) -> {
          if (left[0]-- == 0
              || (operation == Operation.SYNC && path.toString().endsWith(".journal"))) {
            trouble =
                (later, anywhere) -> {
                  if (lasting) {
                    throw fault;
                  }
                };
            throw fault;
          }
        };
  }

  private void moment(double chance, boolean backupAcknowledged) {
    if (skippedSync == null ? random.nextDouble() < chance : watched-- > 0) {
      try {
        cut(disk, activity, allowed, backupAcknowledged);
      } catch (AssertionError | StoreException e) {
        disk.inject((operation, path) -> {});
        throw new AssertionError(FAILURE + " during " + activity, e);
      }
    }
  }

  private void cut(
      FaultyDisk running, String during, List<Cadastre> contents, boolean backupAcknowledged) {
    try {
      cuts.merge(during, 1, Integer::sum);
      Path left = Files.createTempDirectory(scratch, "cut");
      running.powerCutInto(left);
      Cadastre found = Session.requireOneOf(contents, left.resolve(Session.STORE));
      Path backup = left.resolve(Session.BACKUP);
      if (backupAcknowledged || (during.equals(Kind.BACKUP.toString()) && Files.exists(backup))) {
        Session.requireOneOf(contents, backup);
      }
      if (running == disk && skippedSync == null) {
        recover(left, List.of(found));
      }
      remove(left);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Recovery, also when it is cut itself, must give what a read-only open has shown. */
  private void recover(Path left, List<Cadastre> shown) throws IOException {
    FaultyDisk recovering = new FaultyDisk(left, random);
    recovering.inject(
        (operation, path) -> {
          if (random.nextDouble() < 2 * CUTS_PER_WRITE) {
            cut(recovering, "recovery", shown, false);
          }
        });
    new Session(recovering, left).close();
    Session.requireOneOf(shown, left.resolve(Session.STORE));
    assertThat(left.toFile().list()).noneMatch(name -> name.startsWith(Session.STORE + "."));
  }

  private static void remove(Path folder) throws IOException {
    for (File file : folder.toFile().listFiles()) {
      Files.delete(file.toPath());
    }
    Files.delete(folder);
  }
}
