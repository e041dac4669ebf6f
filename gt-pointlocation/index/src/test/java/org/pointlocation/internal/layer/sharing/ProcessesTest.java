package org.pointlocation.internal.layer.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;

/**
 * Two writing and two reading {@link Worker}s share one store. At seeded moments one of them is
 * killed, paused, interrupted, or copies the folder. {@code -Dpointlocation.kills=1000} is the full
 * run, and {@code pointlocation.seed} varies it.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Pauses processes with signals")
class ProcessesTest {
  private static final int KILLS = Integer.getInteger("pointlocation.kills", 4);
  private static final int KILLS_PER_STORE = 50;
  private static final int WRITERS = 2;
  private static final int WORKERS = 4;
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  @TempDir Path scratch;
  private final Random random = new Random(Long.getLong("pointlocation.seed", 1));
  private final List<Child> children = new ArrayList<>();

  // Guarded by this test's monitor.
  private final Map<String, Integer> tally = new TreeMap<>();
  private final Map<Integer, String> acknowledged = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private int lastAcknowledged;

  /** A worker, and a thread that notes what it prints. */
  private final class Child {
    final ChildJvm jvm;
    final Thread listener = new Thread(this::listen);
    int steps;
    int verified = -1;

    Child(Path file, int place) throws IOException {
      String role = place < WRITERS ? "write" : "read";
      jvm = new ChildJvm("96m", Worker.class, role, file, random.nextLong());
      listener.start();
    }

    private void listen() {
      try {
        for (String line = jvm.readLine(); line != null; line = jvm.readLine()) {
          note(this, line);
        }
      } catch (IOException e) {
        note(this, e.toString());
      }
    }

    void kill() throws InterruptedException {
      jvm.kill();
      listener.join();
      jvm.close();
    }
  }

  private synchronized void note(Child child, String line) {
    String[] words = line.split(" ", -1);
    switch (words[0]) {
      case "committed" -> {
        int commit = Integer.parseInt(words[1]);
        if (acknowledged.put(commit, words[2]) != null) {
          failures.add("Commit " + commit + " was acknowledged twice");
        }
        lastAcknowledged = Math.max(lastAcknowledged, commit);
        child.steps++;
      }
      case "verified" -> {
        child.verified = Integer.parseInt(words[1]);
        child.steps++;
      }
      case "checked", "copied", "interrupted", "overtaken" -> {}
      default -> failures.add(line);
    }
    count(words[0]);
    notifyAll();
  }

  private synchronized void count(String event) {
    tally.merge(event, 1, Integer::sum);
  }

  private synchronized void await(String what, BooleanSupplier condition)
      throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (failures.isEmpty() && !condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("waiting for " + what).isPositive();
      wait(100);
    }
    if (!failures.isEmpty()) {
      // The rest of a stack trace.
      TimeUnit.SECONDS.timedWait(this, 1);
    }
  }

  @Test
  void everyAnswerMatchesACommitAndEveryAcknowledgedCommitIsKept() throws Exception {
    for (int kills = 0; kills < KILLS; kills += KILLS_PER_STORE) {
      Path file = Files.createTempDirectory(scratch, "shared").resolve("store.db");
      try (Store store = Store.open(file, true);
          StoreWriter writer = store.write()) {
        Ledger.create(writer);
        writer.commit();
      }
      try {
        for (int place = 0; place < WORKERS; place++) {
          children.add(new Child(file, place));
        }
        for (int i = kills; i < Math.min(KILLS, kills + KILLS_PER_STORE) && isWell(); i++) {
          disturb(i);
          killOne(file);
        }
        await("a commit", () -> lastAcknowledged > 0);
      } finally {
        for (Child child : children) {
          child.kill();
        }
        children.clear();
      }
      assertKept(file);
      System.out.println(tally);
    }
  }

  private synchronized boolean isWell() {
    return failures.isEmpty();
  }

  /** Each round has a pause, a copy or an interrupt in turn, and some more at random. */
  private void disturb(int round) throws Exception {
    for (int left = 1 + random.nextInt(3), kind = round; left > 0; left--) {
      Child child = children.get(random.nextInt(WORKERS));
      awaitSteps(child, 1 + random.nextInt(3));
      TimeUnit.MICROSECONDS.sleep(random.nextInt(5_000));
      switch (kind % 3) {
        case 0 -> pause(child);
        case 1 -> child.jvm.tell("copy");
        default -> child.jvm.tell("interrupt");
      }
      kind = random.nextInt(3);
    }
  }

  /** While one is stopped, the other readers must see every acknowledged commit. */
  private void pause(Child stopped) throws Exception {
    stopped.jvm.signal("STOP");
    int least;
    synchronized (this) {
      least = lastAcknowledged;
    }
    for (Child reader : children.subList(WRITERS, WORKERS)) {
      if (!reader.equals(stopped)) {
        reader.jvm.tell("expect " + least);
        await("a reader beside a stopped process", () -> reader.verified >= least);
      }
    }
    stopped.jvm.signal("CONT");
    count("pauses");
  }

  private void killOne(Path file) throws Exception {
    int place = random.nextInt(4) > 0 ? random.nextInt(WRITERS) : random.nextInt(WRITERS, WORKERS);
    Child victim = children.get(place);
    // Without a step, a new process is killed while it opens the store or recovers it.
    awaitSteps(victim, random.nextInt(5));
    TimeUnit.MICROSECONDS.sleep(random.nextInt(10_000));
    victim.kill();
    count(place < WRITERS ? "writers killed" : "readers killed");
    children.set(place, new Child(file, place));
  }

  private synchronized void awaitSteps(Child child, int steps) throws InterruptedException {
    int wanted = child.steps + steps;
    await("a worker's progress", () -> child.steps >= wanted);
  }

  private synchronized void assertKept(Path file) {
    assertThat(String.join("\n", failures)).isEmpty();
    assertThat(Maintenance.check(file).problems()).isEmpty();
    try (Store store = Store.open(Disk.SYSTEM, file, true, Duration.ZERO);
        StoreSnapshot snapshot = store.snapshot();
        Locator locator = snapshot.locator(Ledger.LAYER)) {
      Ledger.verify(locator, (int) snapshot.commit());
      assertThat(acknowledged)
          .isNotEmpty()
          .allSatisfy(
              (commit, id) ->
                  assertThat(Ledger.commitOf(snapshot.layer(Ledger.LAYER), id)).isEqualTo(commit));
      // No lock has been left behind.
      store.write().close();
    }
    assertThat(file.getParent().toFile().list()).containsExactly("store.db");
    acknowledged.clear();
    lastAcknowledged = 0;
  }
}
