package org.pointlocation.internal.storage.mapdb;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * This process's operating system locks on one file, which end with the process. No call waits.
 * Threads may share it. The locked bytes lie beyond all content, because on Windows a lock also
 * blocks reading.
 *
 * <p>POSIX silently drops all of a process's locks on a file when the process closes any descriptor
 * of it, as code that copies the store's folder does. So a lock covers one of two neighbouring
 * bytes, and {@link #renew} takes the other before it gives up the first.
 */
final class FileLocks implements Closeable {
  /** The bytes that a lock occupies. */
  static final int WIDTH = 2;

  /** The byte that release 0.1.0 locks, in a store and in its lock file. */
  static final long RELEASE_1 = Long.MAX_VALUE - 1;

  private final Path path;
  private final RandomAccessFile opened;
  private final Set<Lock> held = new HashSet<>();

  /** The descriptor through which new locks are taken. Exclusive ones need a writable one. */
  private RandomAccessFile file;

  FileLocks(Path path, RandomAccessFile opened) {
    this.path = path;
    this.opened = opened;
    file = opened;
  }

  /** Allows exclusive locks on a file that was opened for reading. */
  synchronized void allowExclusive() throws IOException {
    if (file == opened) {
      file = new RandomAccessFile(path.toFile(), "rw");
    }
  }

  /**
   * A lock that is renewed until it is released, or null if another lock is in the way. It cannot
   * keep another renewable lock out, but shows in a probe of both bytes.
   */
  synchronized @Nullable Lock tryLock(long position, boolean shared) throws IOException {
    FileLock first = tryRange(position, 1, shared);
    if (first == null) {
      return null;
    }
    Lock lock = new Lock(position, first);
    held.add(lock);
    return lock;
  }

  /** A lock that is never renewed, or null if another lock is in the way. */
  synchronized @Nullable FileLock tryRange(long position, long size, boolean shared)
      throws IOException {
    try {
      return file.getChannel().tryLock(position, size, shared);
    } catch (OverlappingFileLockException e) {
      return null;
    }
  }

  /** Whether any process, this one too, has a lock on these bytes. It needs a writable file. */
  synchronized boolean isLocked(long position, long size) throws IOException {
    try (FileLock probe = tryRange(position, size, false)) {
      return probe == null;
    }
  }

  /** Whether any process has an exclusive lock on these bytes, or this one has any lock. */
  synchronized boolean isLockedExclusively(long position, long size) throws IOException {
    try (FileLock probe = tryRange(position, size, true)) {
      return probe == null;
    }
  }

  /** Whether other code in this JVM has locked a byte that this object has not. */
  synchronized boolean isLockedInThisJvm(long position) throws IOException {
    try (FileLock probe = file.getChannel().tryLock(position, 1, true)) {
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  /** Takes all locks again, in case they have been dropped. */
  synchronized void renew() throws IOException {
    for (Lock lock : held) {
      FileLock old = lock.current;
      long other = old.position() == lock.position ? lock.position + 1 : lock.position;
      FileLock fresh = tryRange(other, 1, old.isShared());
      if (fresh != null) {
        lock.current = fresh;
        old.release();
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    held.clear();
    try (opened) {
      file.close();
    }
  }

  /** A renewable lock. */
  final class Lock {
    private final long position;
    private FileLock current;

    private Lock(long position, FileLock first) {
      this.position = position;
      current = first;
    }

    void release() {
      synchronized (FileLocks.this) {
        try {
          if (held.remove(this)) {
            current.release();
          }
        } catch (IOException e) {
          // The lock ends when the file is closed.
        }
      }
    }
  }
}
