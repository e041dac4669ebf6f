package org.pointlocation.internal.layer.sharing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.system.Uninterrupted;
import org.pointlocation.store.CheckReport;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.StoreException;

/**
 * A process that writes or verifies a {@link Ledger} until it is killed or its input ends. It is
 * given "write" or "read", the file and a seed. Another thread obeys "copy", "interrupt" and
 * "expect COMMIT". It prints what it has done, and anything else that it prints is a failure.
 */
final class Worker {
  private static final int REOPEN_ONE_IN = 40;
  private static final int CHECK_ONE_IN = 60;
  private static final int OLD_LOCATORS = 3;

  private final Path file;
  private final Random random;
  private final Thread working = Thread.currentThread();
  private final AtomicInteger expected = new AtomicInteger();
  private final Deque<Held> held = new ArrayDeque<>();
  private volatile boolean hasCopied;

  private record Held(Locator locator, int commit) {}

  private Worker(Path file, long seed) {
    this.file = file;
    random = new Random(seed);
  }

  public static void main(String[] arguments) {
    Worker worker = new Worker(Path.of(arguments[1]), Long.parseLong(arguments[2]));
    Uninterrupted.daemon("orders", worker::obey).start();
    worker.work(arguments[0].equals("write"));
  }

  private void work(boolean writing) {
    while (true) {
      try (Store store = Store.open(Disk.SYSTEM, file, writing, Duration.ofMinutes(10))) {
        do {
          if (writing) {
            write(store);
          } else {
            read(store);
          }
          Uninterrupted.pause(random.nextInt(writing ? 4 : 30));
        } while (random.nextInt(REOPEN_ONE_IN) > 0);
      } catch (StoreException e) {
        requireLostPin(e);
      }
      while (!held.isEmpty()) {
        held.pop().locator.close();
      }
      if (Thread.interrupted()) {
        System.out.println("interrupted");
      }
    }
  }

  /** The one failure that is allowed, and only to a process that has dropped its own locks. */
  private void requireLostPin(StoreException failure) {
    if (!hasCopied || !failure.getMessage().contains("had lost its locks")) {
      throw failure;
    }
    System.out.println("overtaken");
  }

  private void write(Store store) {
    long id;
    try (StoreSnapshot snapshot = store.snapshot()) {
      var layer = snapshot.read(() -> snapshot.layer(Ledger.LAYER));
      id = store.claimId(layer, layer.nextGeneratedId());
    }
    try (StoreWriter writer = store.write()) {
      int commit = (int) store.lastCommit() + 1;
      Ledger.append(writer, commit, id);
      if (random.nextInt(10) > 0) {
        writer.commit();
        System.out.println("committed " + commit + " " + id);
      }
    }
  }

  private void read(Store store) {
    int least = expected.get();
    try (StoreSnapshot snapshot = store.snapshot()) {
      int commit = (int) snapshot.commit();
      long count = snapshot.read(() -> snapshot.layer(Ledger.LAYER).count());
      if (commit < least || count != Ledger.SQUARES + commit - 1) {
        throw new AssertionError(count + " features in " + commit + ", after " + least);
      }
      held.add(new Held(snapshot.locator(Ledger.LAYER), commit));
    }
    for (Held each : held) {
      Ledger.verify(each.locator, each.commit);
    }
    if (held.size() > OLD_LOCATORS) {
      (random.nextInt(8) == 0 ? held.removeFirst() : held.removeLast()).locator.close();
    }
    if (random.nextInt(CHECK_ONE_IN) == 0) {
      CheckReport report = Maintenance.check(file);
      System.out.println(report.isSound() ? "checked" : report.problems());
    }
    System.out.println("verified " + least);
  }

  private void obey() {
    try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        switch (line) {
          case "copy" -> copyFolder();
          case "interrupt" -> working.interrupt();
          default -> expected.set(Integer.parseInt(line.substring("expect ".length())));
        }
      }
    } catch (IOException e) {
      System.out.println(e);
    }
    Runtime.getRuntime().halt(0);
  }

  /** Opens, reads and closes every file, as a backup job does, which drops all locks. */
  private void copyFolder() {
    hasCopied = true;
    for (var each : file.getParent().toFile().listFiles()) {
      try (InputStream in = new FileInputStream(each)) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        // The journal and the lock file come and go.
      }
    }
    System.out.println("copied");
  }
}
