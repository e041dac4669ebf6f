package org.pointlocation.internal.storage.mapdb;

import static org.pointlocation.internal.storage.mapdb.LockPage.JOURNAL;
import static org.pointlocation.internal.storage.mapdb.LockPage.OWNER;
import static org.pointlocation.internal.storage.mapdb.LockPage.STORE;
import static org.pointlocation.internal.storage.mapdb.LockPage.TURN;
import static org.pointlocation.internal.storage.mapdb.LockPage.VOUCHER;
import static org.pointlocation.internal.storage.mapdb.LockPage.WAITING;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What processes agree on about a store's path, whichever file is there: who may write to it and to
 * its journal, whether readers need that journal, and which ids have been given out. It keeps all
 * that in the {@link LockFile}, and joins a new one if that is removed. Threads may share it, and
 * no call waits for a commit.
 */
final class StoreName {
  /** What the journal beside a file means to it. */
  enum Journal {
    /** No one is known to look after it, so it may hold commits that the file lacks. */
    UNATTENDED,
    /** A living writer vouches that the file has every acknowledged commit. */
    APPLIED,
    /** It belongs to the file that had this path before, which a living writer still has open. */
    FOREIGN
  }

  /**
   * The journal's meaning at one moment.
   *
   * @param turn differs once the write lock has passed to another process
   */
  record Standing(Journal journal, long turn) {}

  private final Path path;
  private @Nullable LockFile joined;

  /** The user in this process that holds the write lock. */
  private @Nullable Object holder;

  private @Nullable FileLock release1KeptOut;

  StoreName(Path path) {
    this.path = path;
  }

  /** Counts this process among the writers, in the lock file that is now in place. */
  synchronized LockFile join() throws IOException {
    LockFile old = joined;
    if (old != null && (holder != null || old.isInPlace())) {
      return old;
    }
    joined = LockFile.join(path);
    if (old != null) {
      old.close();
    }
    return joined;
  }

  private LockFile file() {
    return Objects.requireNonNull(joined);
  }

  /** Takes the write lock if it is free, and otherwise leaves word that someone wants it. */
  synchronized boolean tryLock(Object user) throws IOException {
    LockFile file = joined == null ? join() : joined;
    while (holder == null) {
      boolean owned = file.tryOwn();
      if (file.isInPlace()) {
        holder = owned ? user : null;
        file.page().set(WAITING, owned ? 0 : 1);
        return owned;
      }
      file = join();
    }
    return false;
  }

  /** Whether another process has asked for the write lock since this was last called. */
  synchronized boolean isWanted() {
    return joined != null && joined.page().replace(WAITING, 1, 0);
  }

  /** Whether the user has the write lock, and no other process has taken this one for dead. */
  synchronized boolean isHeldBy(Object user) {
    return user.equals(holder) && file().page().get(OWNER) == file().mark();
  }

  /** The id of the process that has the write lock, or 0 if it is not known. */
  synchronized long holdingProcess() {
    return joined == null ? 0 : ProcessMark.pid(joined.page().get(OWNER));
  }

  synchronized void unlock(Object user) {
    if (user.equals(holder)) {
      holder = null;
      file().disown();
    }
  }

  /** The number of the present turn, in which only one user has written. */
  synchronized long turn() {
    return file().page().get(TURN);
  }

  /** Starts a turn for the holder of the lock. Its number is not 0. */
  synchronized long startTurn() {
    file().page().set(TURN, ThreadLocalRandom.current().nextLong() | 1);
    return turn();
  }

  /** The holder of the lock vouches that a file has all that its journal has. */
  synchronized void vouch(Object storeKey, @Nullable Object journalKey) {
    LockPage page = file().page();
    page.set(STORE, storeKey.hashCode());
    page.set(JOURNAL, Objects.hashCode(journalKey));
    page.set(VOUCHER, file().mark());
  }

  /** The holder of the lock sends readers to the journal. */
  synchronized void stopVouching() {
    file().page().set(VOUCHER, 0);
  }

  synchronized Standing standing(Object storeKey) throws IOException {
    if (joined != null) {
      return standing(join(), storeKey);
    }
    try (LockFile file = LockFile.peek(path)) {
      return file == null ? new Standing(Journal.UNATTENDED, 0) : standing(file, storeKey);
    }
  }

  private Standing standing(LockFile file, Object storeKey) throws IOException {
    ByteBuffer head = file.head();
    Journal journal = Journal.UNATTENDED;
    if (file.isAlive(head.getLong(VOUCHER * Long.BYTES))) {
      if (head.getLong(STORE * Long.BYTES) == storeKey.hashCode()) {
        journal = Journal.APPLIED;
      } else if (head.getLong(JOURNAL * Long.BYTES)
          == Objects.hashCode(StoreFiles.keyOf(StoreFiles.journalOf(path)))) {
        journal = Journal.FOREIGN;
      }
    }
    return new Standing(journal, head.getLong(TURN * Long.BYTES));
  }

  /** As {@link LockPage#next}, among all processes. */
  synchronized long nextInSequence(long key, long least) throws IOException {
    // The last writer to leave owns the file that it removes.
    return (file().page().get(OWNER) == 0 ? file() : join()).page().next(key, least);
  }

  /** Whether release 0.1.0 is writing here. It may have lost its lock on the store itself. */
  synchronized boolean hasRelease1Writer() throws IOException {
    try (LockFile peeked = joined == null ? LockFile.peek(path) : null) {
      LockFile file = joined == null ? peeked : joined;
      return file != null
          && release1KeptOut == null
          && file.locks().isLockedExclusively(FileLocks.RELEASE_1, 1);
    }
  }

  synchronized boolean hasOtherWriters() throws IOException {
    return join().hasOtherWriters();
  }

  /** Keeps release 0.1.0 out, unless it or another writing process is here. */
  synchronized boolean tryExclude() throws IOException {
    if (!hasOtherWriters()) {
      release1KeptOut = file().locks().tryRange(FileLocks.RELEASE_1, 1, false);
    }
    return release1KeptOut != null;
  }

  synchronized void stopExcluding() throws IOException {
    try (FileLock ended = release1KeptOut) {
      release1KeptOut = null;
    }
  }

  /** Takes again the locks that may have been dropped. */
  synchronized void renew() throws IOException {
    if (joined != null) {
      joined.locks().renew();
    }
  }

  synchronized void leave() throws IOException {
    LockFile left = joined;
    joined = null;
    if (left != null) {
      left.leave();
    }
  }
}
