package org.pointlocation.internal.storage.mapdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A long that names a running process in a lock file. Its high half is the process id. Its low half
 * is a hash of when the process started, of the boot and container that it runs in, and of the lock
 * file's identity. So a mark names no one once the process has ended, or in a copy of the file.
 */
final class ProcessMark {
  private static final boolean LINUX = Files.exists(Path.of("/proc/self/stat"));
  private static final int SURROUNDINGS = surroundings();

  // Places in /proc/PID/stat, counted from the field after the command's name.
  private static final int STATE = 0;
  private static final int THREADS = 17;
  private static final int START = 19;

  private ProcessMark() {}

  /** This process's mark in the lock file with the given hash. */
  static long own(int file) {
    long pid = ProcessHandle.current().pid();
    String start = startOf(pid);
    return mark(
        pid, start == null ? Long.toString(ThreadLocalRandom.current().nextLong()) : start, file);
  }

  static long pid(long mark) {
    return mark >>> Integer.SIZE;
  }

  /** Whether the process is seen to run, or to be stopped. One in another container is not seen. */
  static boolean isRunning(long mark, int file) {
    String start = startOf(pid(mark));
    return start != null && mark == mark(pid(mark), start, file);
  }

  private static long mark(long pid, String start, int file) {
    int hash = (start.hashCode() * 0x9E37_79B1 + file) * 0x9E37_79B1 + SURROUNDINGS;
    return pid << Integer.SIZE | Integer.toUnsignedLong(hash);
  }

  /** When a process started, or null if there is none. */
  private static @Nullable String startOf(long pid) {
    if (!LINUX) {
      return ProcessHandle.of(pid)
          .flatMap(process -> process.info().startInstant())
          .map(Instant::toString)
          .orElse(null);
    }
    // ProcessHandle's start time moves with the clock, and it counts a zombie as alive.
    try {
      String stat = read(Path.of("/proc", Long.toString(pid), "stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
      boolean ended =
          fields.length <= START || (fields[STATE].equals("Z") && fields[THREADS].equals("1"));
      return ended ? null : fields[START];
    } catch (IOException e) {
      return null;
    }
  }

  private static int surroundings() {
    try {
      return read(Path.of("/proc/sys/kernel/random/boot_id")).hashCode()
          ^ Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString().hashCode();
    } catch (IOException e) {
      return 0;
    }
  }

  private static String read(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
