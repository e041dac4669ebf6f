package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.maintenance.Script.Step;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.Disk;

/**
 * Kills real writing processes at random moments. Each takes over the store as the one before left
 * it, so recovery is killed too. {@code -Dpointlocation.kills=200} is the full run.
 */
class KillTest {
  private static final int KILLS = Integer.getInteger("pointlocation.kills", 2);
  private static final int KILLS_PER_STORE = 10;
  private static final int PARCELS = 600;

  /** The writer stops by itself if nothing kills it. */
  private static final int MOST_STEPS = 200;

  @TempDir Path scratch;
  private final Random random = new Random(Long.getLong("pointlocation.seed", 1));
  private final Map<String, Integer> outcomes = new TreeMap<>();

  /** How long each kind of step last took, and so how long to wait at most to land within it. */
  private final Map<String, Long> nanos = new TreeMap<>();

  /** Given a folder, a seed and a first step, prints the number of each step before it starts. */
  static final class Writer {
    static final String OPENING = "opening";

    private Writer() {}

    public static void main(String[] arguments) {
      int first = Integer.parseInt(arguments[2]);
      Script script = scriptAt(Long.parseLong(arguments[1]), first);
      System.out.println(OPENING);
      try (Session session = new Session(Disk.SYSTEM, Path.of(arguments[0]))) {
        for (int number = first; number < first + MOST_STEPS; number++) {
          Step step = script.next();
          System.out.println(number);
          session.run(step);
        }
      }
    }
  }

  private static Script scriptAt(long seed, int step) {
    Script script = new Script(seed, PARCELS);
    for (int i = 0; i < step; i++) {
      script.next();
    }
    return script;
  }

  @Test
  void everyKillLeavesTheLastCommitOrTheOneInFlight() throws IOException {
    for (int kill = 0; kill < KILLS; ) {
      Path folder = Files.createTempDirectory(scratch, "store");
      long seed = random.nextLong();
      int step = 0;
      for (int i = 0; i < KILLS_PER_STORE && kill < KILLS; i++, kill++) {
        step = killAndVerify(folder, seed, step);
      }
    }
    System.out.println(KILLS + " kills, during " + outcomes);
  }

  /** Returns the first step that has not happened. */
  private int killAndVerify(Path folder, long seed, int first) throws IOException {
    String last;
    try (ChildJvm writer = new ChildJvm("128m", Writer.class, folder, seed, first)) {
      last = writer.readLine();
      for (int left = random.nextInt(8); left > 0; left--) {
        long start = System.nanoTime();
        String finished = activity(last);
        last = writer.readLine();
        nanos.put(finished, System.nanoTime() - start);
      }
      LockSupport.parkNanos(random.nextLong(1 + nanos.getOrDefault(activity(last), 0L)));
      writer.kill();
      for (String line = writer.readLine(); line != null; line = writer.readLine()) {
        last = line;
      }
    }
    String activity = activity(last);
    boolean opening = activity.equals(Writer.OPENING);
    int number = opening ? first : Integer.parseInt(last);
    Step step = scriptAt(seed, number).next();
    List<Cadastre> allowed =
        opening ? List.of(step.before()) : List.of(step.before(), step.after());
    boolean happened =
        !Session.requireOneOf(allowed, folder.resolve(Session.STORE)).equals(step.before());
    outcomes.merge(happened ? activity + " (committed)" : activity, 1, Integer::sum);
    return happened ? number + 1 : number;
  }

  private static String activity(String line) {
    assertThat(line).as("the writer's output").matches(Writer.OPENING + "|\\d+");
    return line.equals(Writer.OPENING)
        ? line
        : Script.ROUND.get(Integer.parseInt(line) % Script.ROUND.size()).toString();
  }
}
