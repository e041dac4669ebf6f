package org.pointlocation.server.layer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.crs.ShiftSettings;
import org.pointlocation.server.datum.Grids;

/**
 * Follows the store file at a path through commits by other processes, and as it is replaced by
 * renames.
 *
 * <p>Each request looks at the path and at the file, so one that starts after a commit or a rename
 * sees it. Requests under way keep the file they started with. While the path holds nothing that
 * opens, the last good file stays in service. Threads may share it.
 */
public final class FollowedStore implements AutoCloseable {
  /** How long a file that did not open is left alone. It may just have been compacted. */
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** Tells files apart. The key alone would do, but not every file system has one. */
  private record Identity(@Nullable Object key, FileTime modified, long size) {
    static final Identity ABSENT = new Identity(null, FileTime.fromMillis(0), -1);

    /** A commit changes the time and the size. Windows has no keys, but replaces no open file. */
    boolean isSameFile(Identity other) {
      return (key != null || WINDOWS) ? Objects.equals(key, other.key) : equals(other);
    }
  }

  private record Current(Identity identity, OpenStore store) {}

  private record Refusal(Identity identity, long atNanos) {}

  private final Path file;
  private final ShiftSettings shifts;
  private final Consumer<String> log;
  private final ScheduledExecutorService idle =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "pointlocation-follower");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Current current;
  private @Nullable Refusal refusal;
  private volatile boolean closed;

  /**
   * Opens the file; {@code log} hears of each replacement, taken up or not, and of datum shifts.
   */
  public FollowedStore(Path file, Grids grids, Consumer<String> log) throws IOException {
    this.shifts = new ShiftSettings(grids, log);
    this.file = file;
    this.log = log;
    // Looking before opening errs on the safe side: a rename in between costs one more opening.
    this.current = new Current(identity(file), OpenStore.open(file, shifts));
    var unused = idle.scheduleWithFixedDelay(this::letGoOfOldCommit, 1, 1, TimeUnit.SECONDS);
  }

  /** The last commit of the newest file that opens. The caller must close it. */
  public OpenStore hold() throws IOException {
    if (!isInService()) {
      takeUpReplacement();
    }
    OpenStore held = holdCurrent();
    boolean isCurrent = false;
    try {
      isCurrent = held.isCurrent();
    } finally {
      if (!isCurrent) {
        held.close();
      }
    }
    if (isCurrent) {
      return held;
    }
    takeUpCommit();
    return holdCurrent();
  }

  /** As {@link #hold}, but it fails cleanly, before any read, if the file has been cut short. */
  public OpenStore holdChecked() throws IOException {
    if (!isInService()) {
      takeUpReplacement();
    }
    try (OpenStore store = holdCurrent()) {
      var unused = store.commit();
    }
    return hold();
  }

  /** Fails if the path holds no file, or one that did not open, so that an old one is served. */
  public synchronized void requireFileInService() throws IOException {
    if (refusal != null && !isInService()) {
      throw new IOException(file + " is missing or does not open");
    }
  }

  private boolean isInService() {
    return identity(file).isSameFile(current.identity());
  }

  private OpenStore holdCurrent() throws IOException {
    while (!closed) {
      OpenStore store = current.store();
      if (store.tryHold()) {
        return store;
      }
    }
    throw new IOException("The server is stopping");
  }

  private synchronized void takeUpCommit() throws IOException {
    OpenStore previous = current.store();
    if (!closed && !previous.isCurrent()) {
      current = new Current(current.identity(), previous.latest());
      previous.close();
    }
  }

  /** Without requests, the commit in service would keep writers from reusing its space. */
  private void letGoOfOldCommit() {
    try {
      takeUpCommit();
    } catch (IOException | RuntimeException | InternalError e) {
      // The next request meets the same failure, and reports it.
    }
  }

  private synchronized void takeUpReplacement() {
    Identity found = identity(file);
    if (closed || found.isSameFile(current.identity())) {
      return;
    }
    Refusal earlier = refusal != null && refusal.identity().equals(found) ? refusal : null;
    if (earlier != null && System.nanoTime() - earlier.atNanos() < RETRY_NANOS) {
      return;
    }
    OpenStore replacement;
    try {
      replacement = OpenStore.open(file, shifts);
    } catch (IOException | RuntimeException e) {
      if (earlier == null) {
        log.accept("Still serving the previous " + file + ": " + e.getMessage());
      }
      refusal = new Refusal(found, System.nanoTime());
      return;
    }
    OpenStore previous = current.store();
    current = new Current(found, replacement);
    refusal = null;
    previous.close();
    log.accept("Serving the new " + file);
  }

  private static Identity identity(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return new Identity(found.fileKey(), found.lastModifiedTime(), found.size());
    } catch (IOException e) {
      return Identity.ABSENT;
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      idle.shutdown();
      current.store().close();
    }
  }
}
