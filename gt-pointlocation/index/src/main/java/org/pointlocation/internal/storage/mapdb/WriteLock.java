package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.system.Uninterrupted;

/**
 * The right to write to a file, which one thread of one process has, for one transaction.
 *
 * <p>Threads queue within their process. The first then takes two locks against other processes,
 * either of which is enough. The word in the lock file survives when POSIX drops the process's
 * locks. The operating system's lock on the store survives when someone removes the lock file.
 */
final class WriteLock {
  /** How long a writer waits for another process, unless it was told otherwise. */
  private static final Duration DEFAULT_WAIT = Duration.ofSeconds(60);

  /** After its time in the queue, a thread still gives another process this long. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final int POLL_MILLIS = 1;

  private final Path path;
  private final StoreName name;
  private final StoreLocks locks;
  private final Semaphore queue = new Semaphore(1, true);
  private @Nullable FileLock held;

  WriteLock(Path path, StoreName name, StoreLocks locks) {
    this.path = path;
    this.name = name;
    this.locks = locks;
  }

  /**
   * Waits for the lock.
   *
   * @param limit the longest wait; if null, a minute for other processes and no limit for this one
   */
  void acquire(@Nullable Duration limit) throws IOException {
    Duration wait = limit == null ? DEFAULT_WAIT : limit;
    long nanos = TimeUnit.NANOSECONDS.convert(wait);
    long start = System.nanoTime();
    if (!enterQueue(start, limit == null ? Long.MAX_VALUE : nanos)) {
      throw Failures.busy(path, wait, "another transaction of this process");
    }
    boolean locked = false;
    try {
      long first = System.nanoTime();
      long left = Math.max(nanos - (first - start), Math.min(nanos, LEAST_NANOS));
      if (nanos > 0 && name.isWanted()) {
        // Otherwise a process that commits without a pause would never let another in.
        Uninterrupted.pause(2 * POLL_MILLIS);
      }
      while (!tryAgainstProcesses()) {
        if (System.nanoTime() - first >= left) {
          long process = name.holdingProcess();
          throw Failures.busy(path, wait, process == 0 ? "another process" : "process " + process);
        }
        Uninterrupted.pause(POLL_MILLIS);
      }
      locked = true;
    } finally {
      if (!locked) {
        queue.release();
      }
    }
  }

  private boolean enterQueue(long start, long nanos) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return queue.tryAcquire(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      Uninterrupted.restore(interrupted);
    }
  }

  /** Takes the two locks, or keeps them, without a place in the queue and without waiting. */
  synchronized boolean tryAgainstProcesses() throws IOException {
    if (held == null && name.tryLock(this)) {
      try {
        held = locks.tryWriteLock();
      } finally {
        if (held == null) {
          name.unlock(this);
        }
      }
    }
    return held != null;
  }

  /** Whether no other process can be writing. It costs no system call. */
  boolean isHeld() {
    return name.isHeldBy(this);
  }

  /** Undoes {@link #tryAgainstProcesses}. */
  synchronized void releaseToProcesses() {
    if (held != null) {
      try {
        held.release();
      } catch (IOException e) {
        // The lock ends when the file is closed.
      }
      held = null;
      name.unlock(this);
    }
  }

  /** Undoes {@link #acquire}. */
  void release() {
    releaseToProcesses();
    queue.release();
  }
}
