package org.pointlocation.internal.storage.mapdb;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux knows of this process's use of a file, whichever code made it. */
public final class OwnFiles {
  private OwnFiles() {}

  /** Whether a file is mapped that has this name, or had it before it was removed or replaced. */
  public static boolean isMapped(Path file) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .anyMatch(line -> line.endsWith(" " + file) || line.endsWith(" " + file + " (deleted)"));
  }

  public static boolean isOpen(Path file) {
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      try {
        if (Files.readSymbolicLink(descriptor.toPath()).equals(file)) {
          return true;
        }
      } catch (IOException e) {
        // It has been closed since the listing.
      }
    }
    return false;
  }

  public static boolean isInUse(Path file) throws IOException {
    return isOpen(file) || isMapped(file);
  }
}
