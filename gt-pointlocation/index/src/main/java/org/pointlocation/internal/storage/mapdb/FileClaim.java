package org.pointlocation.internal.storage.mapdb;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * The operating system's lock on one file, shared or exclusive, which ends with the process.
 * Callers hold the monitor of {@link OpenFiles}.
 *
 * <p>On POSIX, closing any descriptor of a file drops all the process's locks on it. So a claim
 * keeps its descriptors until it is closed, and never closes one for a file that other code in this
 * JVM has locked.
 */
final class FileClaim {
  /** A byte beyond all content, because a lock on Windows also blocks reading. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private static final Map<Path, RandomAccessFile> LOCKED_BY_OTHER_CODE = new HashMap<>();

  private final Path path;
  private @Nullable RandomAccessFile forReading;
  private @Nullable RandomAccessFile forWriting;
  private @Nullable FileLock lock;

  FileClaim(Path path) {
    this.path = path;
  }

  boolean isHeld() {
    return lock != null;
  }

  boolean isExclusive() {
    return lock != null && !lock.isShared();
  }

  /**
   * Gives up the lock held so far and tries for another, without waiting.
   *
   * @throws FileNotFoundException if the file cannot be opened, which leaves the lock as it was
   */
  boolean tryHold(boolean exclusive) throws IOException {
    RandomAccessFile parked = LOCKED_BY_OTHER_CODE.remove(path);
    if (parked != null) {
      tryLock(parked, false);
      parked.close();
    }
    RandomAccessFile file = exclusive ? forWriting : forReading;
    if (file == null) {
      file = new RandomAccessFile(path.toFile(), exclusive ? "rw" : "r");
    }
    if (lock != null) {
      lock.release();
      lock = null;
    }
    lock = tryLock(file, exclusive);
    if (exclusive) {
      forWriting = file;
    } else {
      forReading = file;
    }
    return lock != null;
  }

  private @Nullable FileLock tryLock(RandomAccessFile file, boolean exclusive) throws IOException {
    try {
      return file.getChannel().tryLock(LOCKED_BYTE, 1, !exclusive);
    } catch (OverlappingFileLockException e) {
      LOCKED_BY_OTHER_CODE.put(path, file);
      throw new StoreException(
          path
              + " is in use in this JVM under another name, or by another copy of"
              + " gt-pointlocation. Close the store there first.",
          e);
    }
  }

  void close() throws IOException {
    try (RandomAccessFile reading = forReading;
        RandomAccessFile writing = forWriting) {
      lock = null;
      forReading = null;
      forWriting = null;
    }
  }
}
