package org.pointlocation.cli.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that is made when first asked for, and deleted on close or when Ctrl-C ends the JVM. */
public final class TemporaryFolder implements Closeable {
  private final Thread atExit = new Thread(this::deleteAtExit);
  private @Nullable Path folder;

  /** The folder. */
  public synchronized Path path() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("pointlocation");
      Runtime.getRuntime().addShutdownHook(atExit);
    }
    return folder;
  }

  private void deleteAtExit() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (folder == null || !Files.exists(folder)) {
      return;
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
