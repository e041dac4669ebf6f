package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * This process as one of a file's writers. Between {@link #begin} and {@link #end} it holds the
 * {@link WriteLock}, and its state on the heap is that of the file's last commit.
 *
 * <p>If no other process has written since its last transaction, that state still holds. Otherwise
 * it takes over: it finishes and removes the journal that it finds, exactly as after a crash, and
 * reads the commit, the free pages and the pinned commits anew.
 */
final class CommitWriter {
  private final Path path;
  private final SharedFile shared;
  private final StoreName name;
  private final JournalledFile file;
  private final OpenCommits commits;
  private final WriteLock lock;

  /** The turn in which the state below was read, or 0. */
  private long turn;

  private @Nullable FreePages freePages;

  /** Null while it is unknown which pages readers hold back. */
  private @Nullable PageReuse reuse;

  private Notice posted = Notice.NONE;

  /** Set for good when the file may hold a commit that the heap does not reflect. */
  private boolean outOfStep;

  private boolean stopped;

  CommitWriter(SharedFile shared, StoreName name, StoreLocks locks) {
    this.shared = shared;
    this.name = name;
    file = shared.file();
    path = file.path();
    commits = shared.commits();
    lock = new WriteLock(path, name, locks);
  }

  /** Clears up after a crash, unless another process is writing, and so has done that. */
  synchronized void recover(Disk disk) throws IOException {
    if (lock.tryAgainstProcesses()) {
      try {
        requireWritable();
        getInStep();
        trim();
        StoreFiles.removeDraft(disk, path);
      } finally {
        finish();
        lock.releaseToProcesses();
      }
    }
  }

  /** Waits for the write lock, and makes sure that a commit could be stored. */
  void begin(@Nullable Duration limit) {
    try {
      lock.acquire(limit);
      boolean ready = false;
      try {
        synchronized (this) {
          requireWritable();
          getInStep();
        }
        ready = true;
      } finally {
        if (!ready) {
          end(true);
        }
      }
    } catch (IOException e) {
      throw Files.exists(path) ? Failures.notWritten(path, e) : Failures.replaced(path);
    }
  }

  private void requireWritable() throws IOException {
    if (stopped || !shared.isInPlace()) {
      throw Failures.replaced(path);
    }
    if (outOfStep) {
      throw new StoreException(
          "A commit to " + path + " was cut short. Close the store and open it again.");
    }
  }

  private boolean isOwnTurn() {
    return turn != 0 && turn == name.turn() && !commits.isBehind();
  }

  private void getInStep() throws IOException {
    if (!isOwnTurn()) {
      takeOver();
    }
    commits.startWriting();
    file.catchUp();
    name.vouch(shared.key(), file.journalKey());
  }

  private void takeOver() throws IOException {
    turn = 0;
    long next = name.startTurn();
    file.forgetJournal();
    Map<Integer, byte[]> images = shared.finder().images(name.standing(shared.key()));
    file.readThrough(images);
    CommitRecord commit = shared.finder().readCommit(file::read);
    freePages = FreePages.read(path, file::read, commit);
    file.recover();
    commits.adopt(new CommitFinder.Found(commit, Map.of(), commit.stamp()));
    if (!commits.known().commit().equals(commit)) {
      throw new StoreException(
          path + " was changed by something else while it was open. Close it and open it again.");
    }
    posted = commits.notice();
    reuse = null;
    turn = next;
  }

  synchronized FreePages freePages() {
    return Objects.requireNonNull(freePages);
  }

  /** The free pages that no reader in any process can reach. */
  synchronized BitSet reusablePages() {
    try {
      BlockTable last = commits.known();
      if (reuse == null) {
        reuse = PageReuse.takeOver(path, last, freePages().pages(), posted, commits::isPinned);
      }
      return reuse == null ? new BitSet() : reuse.reclaim(last.commit());
    } catch (IOException e) {
      throw Failures.notWritten(path, e);
    }
  }

  /** Must precede each write of a transaction: checks the lock, and warns readers. */
  synchronized void beforeWrite() {
    try {
      if (!lock.isHeld()) {
        throw stopped ? Failures.replaced(path) : Failures.lockLost(path);
      }
      if (reuse != null && !reuse.notice().equals(posted) && !file.identity().isOutdated()) {
        byte[] notice = reuse.notice().encode();
        file.writer().write(Pages.position(Notice.PAGE), notice, notice.length);
        posted = reuse.notice();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes a commit durable, and then visible. */
  synchronized void commit(
      PageChanges changes, BlockTable table, PageAllocator pages, FreePages free)
      throws IOException {
    requireWritable();
    beforeWrite();
    CommitRecord base = commits.known().commit();
    outOfStep = true;
    try {
      file.commit(base.stamp(), changes);
    } catch (IOException e) {
      outOfStep = false;
      throw e;
    }
    freePages = free;
    if (reuse != null) {
      reuse.committed(base, pages);
    }
    commits.publish(table);
    outOfStep = false;
  }

  /** Makes the file complete in itself, between {@link #begin} and {@link #end}. */
  synchronized void checkpoint() throws IOException {
    requireWritable();
    file.checkpoint(true);
  }

  /** Releases the write lock. After a rollback, first gives back the room that it took. */
  synchronized void end(boolean committed) {
    try {
      if (!committed && !outOfStep && lock.isHeld() && shared.isInPlace()) {
        trim();
      }
    } catch (IOException e) {
      // The next transaction reports why the file is out of reach.
    } finally {
      finish();
      lock.release();
    }
  }

  /** Tells other processes whether they can do without the journal. */
  private void finish() {
    commits.stopWriting();
    if (lock.isHeld() && turn != 0 && turn == name.turn()) {
      if (file.isApplied() && !outOfStep) {
        name.vouch(shared.key(), file.journalKey());
      } else {
        name.stopVouching();
      }
    }
  }

  private void trim() {
    long length = commits.known().commit().fileLength();
    try {
      if (file.writer().length() > length) {
        file.writer().setLength(length);
      }
    } catch (IOException e) {
      // Windows cannot shorten a mapped file. The surplus is overwritten as the store grows.
    }
  }

  /**
   * Ends writing for good, also under a transaction. It leaves the file complete and removes the
   * journal, unless another process is writing and so looks after both. If that fails, the journal
   * stays for the next writer.
   */
  synchronized void stop() throws IOException {
    if (stopped) {
      return;
    }
    stopped = true;
    try {
      boolean inPlace = shared.isInPlace();
      if (outOfStep || (turn == 0 && (!inPlace || file.identity().isOutdated()))) {
        return;
      }
      if (!lock.tryAgainstProcesses()) {
        return;
      }
      if (turn != 0 && turn == name.turn()) {
        try {
          file.checkpoint(inPlace || file.ownsJournal());
        } finally {
          name.stopVouching();
        }
      } else if (inPlace && file.hasJournal()) {
        takeOver();
      }
    } finally {
      commits.stopWriting();
      lock.releaseToProcesses();
      file.abandon();
    }
  }
}
