package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.system.Uninterrupted;

/**
 * The commits of one file that this process reads. Threads may share it, and never wait for a
 * commit. Callers keep the file mapped.
 *
 * <p>A change of the stamp in the mapped commit record shows a commit from another process. A
 * commit's first reader pins it with a lock, which keeps all writers off its pages. The pin stays
 * until the commit is neither read nor the last, so that most snapshots cost no system call. A pin
 * can be lost, so every read also watches the {@link Notice}.
 */
final class OpenCommits {
  /** How many milliseconds a notice may be seen half written. */
  private static final int NOTICE_ATTEMPTS = 1000;

  private final Path path;
  private final Disk.File file;
  private final StoreLocks locks;
  private final CommitFinder finder;
  private final boolean hasNotice;

  /** The file's first pages as they are now, without any images. */
  private final Mapping head;

  private final ByteBuffer commitRecord;

  /** Starts with a long that changes before a page is reused. In format 1, the stamp does. */
  private final ByteBuffer warning;

  /** The commits before the last that have readers, by number. */
  private final Map<Long, Version> older = new HashMap<>();

  private volatile Version last;

  /** The file's stamp when it was last known that no commit follows {@link #last}. */
  private volatile long seenStamp;

  /** Whether this process holds the write lock, and so makes any new commit itself. */
  private volatile boolean writing;

  OpenCommits(JournalledFile file, StoreLocks locks, CommitFinder finder) throws IOException {
    this.file = file.reader();
    this.locks = locks;
    this.finder = finder;
    path = file.path();
    hasNotice = !file.identity().isOutdated();
    CommitFinder.Found found = finder.find();
    head = Mapping.EMPTY.extendedTo(found.commit().fileLength(), this.file);
    commitRecord = head.slice(CommitRecord.PAGE);
    warning =
        hasNotice ? head.slice(Notice.PAGE) : commitRecord.slice(CommitRecord.STAMP_AT, Long.BYTES);
    last = new Version(new BlockTable(path, found.commit(), head.withImages(found.images())));
    seenStamp = found.fileStamp();
  }

  /** The last commit that this process knows of. */
  BlockTable known() {
    return last.table;
  }

  /** The last commit of any process. */
  BlockTable latest() {
    if (isBehind()) {
      try {
        catchUp();
      } catch (IOException e) {
        throw Failures.io("read", path, e);
      }
    }
    return last.table;
  }

  boolean isBehind() {
    VarHandle.acquireFence();
    return commitRecord.getLong(CommitRecord.STAMP_AT) != seenStamp && !writing;
  }

  private synchronized void catchUp() throws IOException {
    if (isBehind()) {
      adopt(finder.find());
    }
  }

  /** Makes a commit the last one, unless a later one is known or this process is writing. */
  synchronized void adopt(CommitFinder.Found found) throws IOException {
    CommitRecord commit = found.commit();
    if (!writing && commit.number() >= known().commit().number()) {
      if (commit.number() > known().commit().number()) {
        Mapping mapping = known().mapping().withoutImages().extendedTo(commit.fileLength(), file);
        publish(new BlockTable(path, commit, mapping.withImages(found.images())));
      }
      seenStamp = found.fileStamp();
    }
  }

  /** Makes a commit the last one. */
  synchronized void publish(BlockTable table) {
    Version previous = last;
    older.put(previous.number, previous);
    last = new Version(table);
    forgetIfUnread(previous);
  }

  /** From now on, commits come only through {@link #publish}. */
  synchronized void startWriting() {
    writing = true;
  }

  /** Must precede the release of the write lock. */
  synchronized void stopWriting() {
    if (writing) {
      seenStamp = commitRecord.getLong(CommitRecord.STAMP_AT);
      writing = false;
    }
  }

  /** Adds a reader to the last commit. */
  Version pinLast() {
    while (true) {
      var unused = latest();
      Version version = last;
      if (version.readers.getAndIncrement() >= 0) {
        boolean pinned = false;
        try {
          pinned = (version.pin != null && version.heeded == warning()) || tryPin(version);
        } catch (IOException e) {
          throw Failures.io("lock", path, e);
        } finally {
          if (!pinned) {
            version.unpin();
          }
        }
        if (pinned) {
          return version;
        }
      }
    }
  }

  /** A writer gives up only commits that have a successor, and looks for pins after making that. */
  private synchronized boolean tryPin(Version version) throws IOException {
    FileLocks.Lock pin = version.pin == null ? locks.tryPin(version.number) : version.pin;
    if (pin == null) {
      // A writer is looking for this commit's pins, so there is a later one.
      Uninterrupted.pause(1);
      return false;
    }
    long heeded = warning();
    boolean isLast = !isBehind() && version == last;
    if (isLast) {
      version.heeded = heeded;
      version.pin = pin;
    } else if (version.pin == null) {
      pin.release();
    }
    return isLast;
  }

  /** As {@link PageReuse.Pins}. */
  synchronized boolean isPinned(long first, long count) throws IOException {
    return (count == 1 && older.containsKey(first)) || locks.isPinned(first, count);
  }

  /** The file's notice, for the holder of the write lock. */
  Notice notice() {
    Notice notice = hasNotice ? Notice.read(head) : null;
    return notice == null ? Notice.NONE : notice;
  }

  private long warning() {
    return warning.getLong(0);
  }

  private synchronized void forgetIfUnread(Version version) {
    if (version != last && version.readers.compareAndSet(0, Integer.MIN_VALUE)) {
      older.remove(version.number);
      version.table.discard();
      FileLocks.Lock pin = version.pin;
      if (pin != null) {
        pin.release();
      }
    }
  }

  /** One commit and its readers in this process. */
  final class Version {
    final BlockTable table;
    private final long number;

    /** Negative once the version is forgotten. */
    private final AtomicInteger readers = new AtomicInteger();

    private volatile FileLocks.@Nullable Lock pin;

    /** The last warning that left this commit intact. */
    private volatile long heeded;

    private Version(BlockTable table) {
      this.table = table;
      number = table.commit().number();
    }

    /** Fails if a writer may have overwritten one of this commit's pages by now. */
    void requireIntact() {
      if (warning() != heeded) {
        heedWarning();
      }
    }

    private void heedWarning() {
      for (int attempt = 0; hasNotice && attempt < NOTICE_ATTEMPTS; attempt++) {
        long seen = warning();
        VarHandle.acquireFence();
        Notice notice = Notice.read(head);
        if (notice == null) {
          Uninterrupted.pause(1);
        } else if (notice.isIntact(number)) {
          heeded = seen;
          return;
        } else {
          break;
        }
      }
      throw Failures.overtaken(path, number);
    }

    void unpin() {
      if (readers.decrementAndGet() == 0 && this != last) {
        forgetIfUnread(this);
      }
    }
  }
}
