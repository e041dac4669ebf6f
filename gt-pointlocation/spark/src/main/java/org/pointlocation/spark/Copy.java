package org.pointlocation.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

/**
 * A layer of one of the driver's {@link Snapshots}, as any process of the application can open it.
 *
 * <p>The file's name says which commit of which store it holds, so a file of that name is always
 * the right one. An executor that lacks it fetches it from the driver. {@code ADD FILE} would tie
 * it to one session, and send each new executor every copy that was ever registered.
 *
 * <p>A task keeps the file open until it ends, and the tasks of a process share one mapping. What
 * the driver opens outside tasks stays open until {@link #closeAll}.
 */
final class Copy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The locators that no task closes, by file and layer. */
  private static final Map<List<String>, Locator> OUTSIDE_TASKS = new HashMap<>();

  private static final Object FETCHING = new Object();

  private record Opened(@Nullable TaskContext task, Locator locator) {}

  private final String fileName;
  private final String driverUri;
  private final long bytes;
  private final String layer;
  private transient volatile @Nullable Opened opened;

  Copy(String fileName, String driverUri, long bytes, String layer) {
    this.fileName = fileName;
    this.driverUri = driverUri;
    this.bytes = bytes;
    this.layer = layer;
  }

  /** Where this process keeps a copy: among the application's files, which Spark removes. */
  static Path place(String fileName) {
    return Path.of(SparkFiles.getRootDirectory(), fileName).toAbsolutePath();
  }

  /** Releases the files that were opened outside tasks. */
  static void closeAll() {
    synchronized (OUTSIDE_TASKS) {
      OUTSIDE_TASKS.values().forEach(Locator::close);
      OUTSIDE_TASKS.clear();
    }
  }

  Locator locator() {
    TaskContext task = TaskContext.get();
    Opened known = opened;
    if (known == null || known.task() != task) {
      known = new Opened(task, task == null ? openOutsideTasks() : openFor(task));
      opened = known;
    }
    return known.locator();
  }

  private Locator openFor(TaskContext task) {
    Locator locator = Stores.openLocator(localFile(), layer);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> locator.close());
    return locator;
  }

  private Locator openOutsideTasks() {
    Path file = localFile();
    synchronized (OUTSIDE_TASKS) {
      return OUTSIDE_TASKS.computeIfAbsent(
          List.of(file.toString(), layer), key -> Stores.openLocator(file, layer));
    }
  }

  private Path localFile() {
    Path file = place(fileName);
    if (!Files.exists(file)) {
      synchronized (FETCHING) {
        if (!Files.exists(file)) {
          fetch(file);
        }
      }
    }
    return file;
  }

  /** The file gets its name only when it is whole. */
  private void fetch(Path file) {
    Path partial = file.resolveSibling(fileName + "." + UUID.randomUUID());
    try (InputStream in = Channels.newInputStream(SparkEnv.get().rpcEnv().openChannel(driverUri))) {
      try {
        long received = Files.copy(in, partial);
        if (received != bytes) {
          throw new IOException(received + " of " + bytes + " bytes came");
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot fetch the layer " + layer + " from " + driverUri, e);
    }
  }
}
