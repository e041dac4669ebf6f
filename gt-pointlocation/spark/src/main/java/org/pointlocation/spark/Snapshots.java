package org.pointlocation.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.storage.mapdb.CommitName;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.Stores;

/**
 * Takes snapshots of stores on the driver, and offers them to the executors. A snapshot is a
 * backup: one whole commit, with what the journal holds, in a file that nobody writes. It is named
 * after that commit, so all functions on one commit share it and no others ever do.
 */
final class Snapshots {
  /** A snapshot, and the number that its commit has in the store. */
  record Taken(Copy copy, long commit) {}

  /** Lets go of the driver's copies when Spark stops, after which it removes their folder. */
  private static final class Closer extends SparkListener {
    @Override
    public void onApplicationEnd(SparkListenerApplicationEnd end) {
      Copy.closeAll();
    }
  }

  /** The application that has a {@link Closer}. A JVM runs one at a time, but may run several. */
  private static @Nullable String watchedApplication;

  private Snapshots() {}

  static Taken take(SparkContext spark, String store, @Nullable String layer) {
    watch(spark);
    try (Scratch scratch = new Scratch(Copy.place("pointlocation-" + UUID.randomUUID()))) {
      Path source = StoreLocation.local(store, spark.hadoopConfiguration(), scratch.folder());
      String layerName;
      // Opening the source first makes an error name the user's file, before a long copy.
      try (Locator locator = Stores.openLocator(source, layer)) {
        layerName = locator.layerName();
      }
      Path file = snapshot(source, scratch.folder().resolve("snapshot"));
      String uri = spark.env().rpcEnv().fileServer().addFile(file.toFile());
      Copy copy = new Copy(String.valueOf(file.getFileName()), uri, Files.size(file), layerName);
      try (Store taken = Store.open(file, false)) {
        return new Taken(copy, taken.lastCommit());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot copy the store " + store + ": " + e, e);
    }
  }

  private static synchronized void watch(SparkContext spark) {
    if (!spark.applicationId().equals(watchedApplication)) {
      spark.addSparkListener(new Closer());
      watchedApplication = spark.applicationId();
    }
  }

  /** One at a time, so that a commit's file is never replaced. Downloads need not take turns. */
  private static synchronized Path snapshot(Path source, Path draft) throws IOException {
    String commit = CommitName.of(source);
    if (Files.exists(place(commit))) {
      return place(commit);
    }
    Maintenance.backup(source, draft);
    // This upgrades a copy in an earlier format, whose index this release would not use.
    Store.open(draft, true).close();
    // After a commit meanwhile it is unknown which one was copied, so no later call may share it.
    boolean isKnown = CommitName.of(source).equals(commit);
    return Files.move(
        draft,
        place(isKnown ? commit : UUID.randomUUID().toString()),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path place(String commit) {
    return Copy.place("pointlocation-" + commit + ".mapdb");
  }

  /** A folder of files that is there until it is closed. */
  private static final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch(Path folder) throws IOException {
      this.folder = Files.createDirectory(folder);
    }

    Path folder() {
      return folder;
    }

    @Override
    public void close() throws IOException {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
