package org.pointlocation.internal.storage.mapdb;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * The lock on a store's name: an empty file beside it, held exclusively by a writing process and
 * shared by read-only ones. The last to leave removes it, and one left by a crash means nothing.
 *
 * <p>The store's own file is locked too, by {@link SharedFile}. That lock alone would not do,
 * because the application drops it by merely copying the file. But it covers a reader that may not
 * create the lock file, and the moment in which a shared lock is exchanged for an exclusive one.
 */
final class LockFile {
  /** A process that is leaving holds the lock for a moment, so a refusal is not final at once. */
  private static final int ATTEMPTS = 20;

  private static final long PAUSE_NANOS = 5_000_000;

  private final Path store;
  private final Path path;
  private final FileClaim claim;

  LockFile(Path store) {
    this.store = store;
    path = StoreFiles.lockOf(store);
    claim = new FileClaim(path);
  }

  /** Holds the lock at least as strongly as asked, or throws and holds it as before. */
  void hold(boolean exclusive) throws IOException {
    if (claim.isExclusive() || (claim.isHeld() && !exclusive)) {
      return;
    }
    boolean wasHeld = claim.isHeld();
    if (!acquire(exclusive)) {
      if (wasHeld) {
        acquire(false);
      }
      throw Failures.inUse(store, exclusive);
    }
  }

  private boolean acquire(boolean exclusive) throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        create();
      } catch (IOException e) {
        if (exclusive) {
          throw e;
        }
        return true; // A read-only folder, with no writer at work in it.
      }
      Object key = StoreFiles.keyOf(path);
      try {
        // The file may have been removed, and made again, by others in the meantime.
        if (claim.tryHold(exclusive) && key != null && key.equals(StoreFiles.keyOf(path))) {
          return true;
        }
      } catch (FileNotFoundException e) {
        if (key != null && key.equals(StoreFiles.keyOf(path))) {
          throw e;
        }
      }
      claim.close();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return false;
  }

  private void create() throws IOException {
    if (!Files.exists(path)) {
      try {
        Files.createFile(path);
        StoreFiles.copyAccess(store, path);
      } catch (FileAlreadyExistsException e) {
        // Another process was quicker, which does as well, unless this is a link to nowhere.
        if (Files.isSymbolicLink(path)) {
          throw e;
        }
      }
    }
  }

  void release() throws IOException {
    try {
      if (claim.isHeld()) {
        removeIfLast();
      }
    } finally {
      claim.close();
    }
  }

  private void removeIfLast() {
    try {
      Object key = StoreFiles.keyOf(path);
      if (key != null
          && (claim.isExclusive() || claim.tryHold(true))
          && key.equals(StoreFiles.keyOf(path))
          && Files.size(path) == 0) {
        Files.delete(path);
      }
    } catch (IOException e) {
      // Without the right to remove it, the file stays, and does no harm.
    }
  }
}
