package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that is deleted, with all it holds, when it is closed. */
public final class TemporaryFolder implements AutoCloseable {
  private final Path path;

  public TemporaryFolder(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, "pointlocation-benchmark");
  }

  public Path path() {
    return path;
  }

  @Override
  public synchronized void close() throws IOException {
    if (Files.exists(path)) {
      try (Stream<Path> contents = Files.walk(path)) {
        for (Path entry : contents.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(entry);
        }
      }
    }
  }
}
