package org.pointlocation.internal.storage.mapdb;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pointlocation.internal.storage.system.Uninterrupted;

/** What Linux knows of this process's use of a file, whichever code made it. */
public final class OwnFiles {
  private static final long LONGEST_PAUSE_MILLIS = 20_000;

  private OwnFiles() {}

  /** Whether a file is mapped that has this name, or had it before it was removed or replaced. */
  public static boolean isMapped(Path file) throws IOException {
    String name = " " + resolved(file);
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .anyMatch(line -> line.endsWith(name) || line.endsWith(name + " (deleted)"));
  }

  /**
   * Whether a file is open, or stays mapped. A mapping that has just been collected is ended a
   * moment later by a thread of the JVM, so this waits for that. It looks seldom, lest its own
   * garbage bring on a collection that hides a forgotten mapping.
   */
  public static boolean isInUse(Path file) throws IOException {
    if (isOpen(file)) {
      return true;
    }
    for (long millis = 1; isMapped(file); millis *= 4) {
      if (millis > LONGEST_PAUSE_MILLIS) {
        return true;
      }
      Uninterrupted.pause(millis);
    }
    return false;
  }

  public static boolean isOpen(Path file) throws IOException {
    Path name = resolved(file);
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      try {
        if (Files.readSymbolicLink(descriptor.toPath()).equals(name)) {
          return true;
        }
      } catch (IOException e) {
        // It has been closed since the listing.
      }
    }
    return false;
  }

  /** The name that Linux shows. The temporary folder may lie behind a link. */
  private static Path resolved(Path file) throws IOException {
    return file.getParent().toRealPath().resolve(file.getFileName());
  }
}
