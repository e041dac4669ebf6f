package org.pointlocation.internal.storage.mapdb;

import static org.pointlocation.internal.storage.mapdb.FileLocks.RELEASE_1;
import static org.pointlocation.internal.storage.mapdb.FileLocks.WIDTH;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.system.Uninterrupted;
import org.pointlocation.store.StoreException;

/**
 * The {@link FileLocks} on a store's own file, and what they mean. The shared ones need only the
 * right to read it, so they work in a read-only folder.
 *
 * <pre>
 * 2^60 + 2h    shared     a writer knows the file by the name whose hash is h
 * 2^61 + 2n    shared     commit n is being read
 * 2^63 - 6     exclusive  a transaction is under way
 * 2^63 - 4     shared     the file is open; exclusive while it is being replaced
 * 2^63 - 2                the same, for release 0.1.0, whose writers hold it exclusively
 * </pre>
 */
final class StoreLocks implements Closeable {
  private static final long NAMES = 1L << 60;
  private static final long NAMES_END = NAMES + ((long) WIDTH << Integer.SIZE);
  private static final long PINS = 1L << 61;
  private static final long OPEN = RELEASE_1 - WIDTH;
  private static final long WRITING = OPEN - WIDTH;

  /** Another process may hold a lock only for a moment, so a refusal is not final at once. */
  private static final int ATTEMPTS = 20;

  private static final int PAUSE_MILLIS = 5;

  private final Path path;
  private final FileLocks locks;
  private FileLocks.@Nullable Lock open;

  /** The shared lock on release 0.1.0's byte, or the exclusive one that covers it. */
  private @Nullable FileLock reaching;

  private FileLocks.@Nullable Lock name;

  /** Marks the file as open. */
  StoreLocks(Path path) throws IOException {
    this.path = path;
    locks = new FileLocks(path, new RandomAccessFile(path.toFile(), "r"));
    try {
      if (locks.isLockedInThisJvm(RELEASE_1)) {
        throw Failures.otherName(path);
      }
      if (!repeat(this::tryShare)) {
        throw Failures.heldExclusively(path);
      }
    } catch (IOException | RuntimeException e) {
      locks.close();
      throw e;
    }
  }

  /** An attempt to take a lock. */
  interface Attempt {
    boolean succeeds() throws IOException;
  }

  /** Tries for a tenth of a second. */
  static boolean repeat(Attempt attempt) throws IOException {
    for (int left = ATTEMPTS; left > 0; left--) {
      if (attempt.succeeds()) {
        return true;
      }
      Uninterrupted.pause(PAUSE_MILLIS);
    }
    return false;
  }

  /** Marks the file as open, also to end {@link #tryExclude}. */
  synchronized boolean tryShare() throws IOException {
    leave();
    reaching = locks.tryRange(RELEASE_1, 1, true);
    open = reaching == null ? null : locks.tryLock(OPEN, true);
    return open != null;
  }

  /** Keeps all other processes out, unless one has the file open. */
  synchronized boolean tryExclude() throws IOException {
    leave();
    if (repeat(() -> (reaching = locks.tryRange(OPEN, WIDTH + 1, false)) != null)) {
      return true;
    }
    tryShare();
    return false;
  }

  private void leave() throws IOException {
    if (open != null) {
      open.release();
      open = null;
    }
    if (reaching != null) {
      reaching.release();
      reaching = null;
    }
  }

  /**
   * Allows the writer's locks.
   *
   * @throws StoreException if another process writes through a hard link, and so with another
   *     journal and lock file
   */
  synchronized void startWriting() throws IOException {
    locks.allowExclusive();
    int hash = Objects.hash(StoreFiles.keyOf(StoreFiles.folderOf(path)), path.getFileName());
    long own = NAMES + WIDTH * Integer.toUnsignedLong(hash);
    if (name == null) {
      name = locks.tryLock(own, true);
    }
    if (StoreFiles.hasSeveralNames(path)
        && !repeat(
            () ->
                !locks.isLocked(NAMES - 1, own - NAMES + 1)
                    && !locks.isLocked(own + WIDTH, NAMES_END - own))) {
      throw Failures.otherName(path);
    }
  }

  @Nullable FileLock tryWriteLock() throws IOException {
    return locks.tryRange(WRITING, 1, false);
  }

  /** Pins a commit, or returns null while a writer is looking for its pins. */
  FileLocks.@Nullable Lock tryPin(long commit) throws IOException {
    return locks.tryLock(PINS + WIDTH * commit, true);
  }

  /** Whether any process has pinned one of so many commits from {@code first} on. */
  boolean isPinned(long first, long count) throws IOException {
    return count > 0 && locks.isLocked(PINS + WIDTH * first, WIDTH * count);
  }

  void renew() throws IOException {
    locks.renew();
  }

  @Override
  public void close() throws IOException {
    locks.close();
  }
}
