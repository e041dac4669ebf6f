package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * What all users of one file in this JVM share: its descriptors, its commits and the write lock.
 */
final class SharedFile {
  private final Path path;
  private final @Nullable Object key;
  private final FileClaim claim;
  private final JournalledFile file;
  private final ReachableCommits versions;
  private final Semaphore writeLock = new Semaphore(1, true);

  /** Null until a user asks for writing. */
  private volatile @Nullable FreePages freePages;

  /** Set for good when the file may hold a commit that the heap does not reflect. */
  private volatile boolean outOfStep;

  private SharedFile(Path path, @Nullable Object key, FileClaim claim, JournalledFile file)
      throws IOException {
    this.path = path;
    this.key = key;
    this.claim = claim;
    this.file = file;
    CommitRecord commit = file.readCommit();
    versions = new ReachableCommits(new BlockTable(path, commit, file.map(commit.fileLength())));
  }

  /** Opens a file for reading. */
  static SharedFile open(Disk disk, Path path) throws IOException {
    Object key = StoreFiles.keyOf(path);
    FileClaim claim = new FileClaim(path);
    JournalledFile file = null;
    try {
      if (!claim.tryHold(false)) {
        throw Failures.inUse(path, false);
      }
      file = new JournalledFile(disk, path);
      SharedFile shared = new SharedFile(path, key, claim, file);
      if (!shared.isInPlace()) {
        throw new StoreException(path + " was replaced while it was being opened. Try again.");
      }
      return shared;
    } catch (IOException | RuntimeException e) {
      claim.close();
      if (file != null) {
        file.close();
      }
      throw e;
    }
  }

  /** Allows transactions from now on. The caller holds the lock file exclusively. */
  void startWriting(Disk disk) throws IOException {
    if (freePages != null) {
      return;
    }
    if (!claim.tryHold(true)) {
      claim.tryHold(false);
      throw Failures.inUse(path, true);
    }
    FreePages free = FreePages.read(file, versions.last().commit());
    file.startWriting();
    trim();
    StoreFiles.removeDraft(disk, path);
    versions.start(free.pages());
    freePages = free;
  }

  /** Whether the path still names this file. */
  boolean isInPlace() throws IOException {
    return Objects.equals(key, StoreFiles.keyOf(path));
  }

  JournalledFile file() {
    return file;
  }

  ReachableCommits versions() {
    return versions;
  }

  FreePages freePages() {
    return Objects.requireNonNull(freePages);
  }

  /** Waits for the write lock, and makes sure that a commit could be stored. */
  void beginWrite() {
    writeLock.acquireUninterruptibly();
    boolean ready = false;
    try {
      requireWritable();
      file.catchUp();
      ready = true;
    } catch (IOException e) {
      throw Failures.notWritten(path, e);
    } finally {
      if (!ready) {
        writeLock.release();
      }
    }
  }

  private void requireWritable() throws IOException {
    if (!isInPlace()) {
      throw Failures.replaced(path);
    }
    if (outOfStep) {
      throw new StoreException(
          "A commit to " + path + " was cut short. Close the store and open it again.");
    }
  }

  /** Makes a commit durable, and then visible. */
  void commit(PageChanges changes, BlockTable table, PageAllocator pages, FreePages free)
      throws IOException {
    synchronized (file) {
      requireWritable();
      outOfStep = true;
      try {
        file.commit(versions.last().commit().stamp(), changes);
      } catch (IOException e) {
        outOfStep = false;
        throw e;
      }
      freePages = free;
      versions.publish(table, pages);
      outOfStep = false;
    }
  }

  /** Releases the write lock. After a rollback, first gives back the room that it took. */
  void endWrite(boolean committed) {
    try {
      if (!committed && !outOfStep && isInPlace()) {
        trim();
      }
    } catch (IOException e) {
      // The next transaction reports why the file is out of reach.
    } finally {
      writeLock.release();
    }
  }

  private void trim() {
    long length = versions.last().commit().fileLength();
    try {
      if (file.writer().length() > length) {
        file.writer().setLength(length);
      }
    } catch (IOException e) {
      // Windows cannot shorten a mapped file. The surplus is overwritten as the store grows.
    }
  }

  void close() throws IOException {
    try {
      if (outOfStep) {
        file.abandon();
      }
      file.close();
    } finally {
      claim.close();
    }
  }
}
