package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.system.ReadMarks;

/**
 * What all users of one file in this JVM share: its descriptors, locks and mappings, the commits
 * that they read, and their writer. {@link OpenFiles} opens and closes it.
 */
final class SharedFile {
  private final Path path;
  private final Object key;
  private final StoreName name;
  private final StoreLocks locks;
  private final JournalledFile file;
  private final CommitFinder finder;
  private final OpenCommits commits;
  private final ReadMarks marks = new ReadMarks();

  /** Null until a user asks for writing. */
  private volatile @Nullable CommitWriter writer;

  private volatile boolean upgraded;
  private volatile boolean closed;

  private SharedFile(Disk disk, Object key, StoreName name, StoreLocks locks, JournalledFile file)
      throws IOException {
    this.key = key;
    this.name = name;
    this.locks = locks;
    this.file = file;
    path = file.path();
    if (file.identity().isOutdated() && name.hasRelease1Writer()) {
      throw Failures.heldExclusively(path);
    }
    finder = new CommitFinder(disk, path, key, name, file);
    commits = new OpenCommits(file, locks, finder);
  }

  /** Opens a file for reading. If another is renamed over it meanwhile, it opens that one. */
  static SharedFile open(Disk disk, Path path, StoreName name) throws IOException {
    while (true) {
      Object key = StoreFiles.keyOf(path);
      if (key == null) {
        throw new NoSuchFileException(path.toString());
      }
      StoreLocks locks = new StoreLocks(path);
      JournalledFile file = null;
      boolean opened = false;
      try {
        file = new JournalledFile(disk, path);
        SharedFile shared = new SharedFile(disk, key, name, locks, file);
        if (shared.isInPlace()) {
          opened = true;
          return shared;
        }
      } finally {
        if (!opened) {
          try (locks) {
            if (file != null) {
              file.close(true);
            }
          }
        }
      }
    }
  }

  /** Allows transactions from now on. It waits for no other process. */
  void startWriting(Disk disk) throws IOException {
    if (writer != null) {
      return;
    }
    locks.startWriting();
    name.join();
    file.startWriting();
    CommitWriter started = new CommitWriter(this, name, locks);
    // Release 0.1.0 may be reading an outdated file, which stays as it is until it is excluded.
    if (!file.identity().isOutdated()) {
      started.recover(disk);
    }
    writer = started;
  }

  /** Whether the path still names this file. */
  boolean isInPlace() throws IOException {
    return key.equals(StoreFiles.keyOf(path));
  }

  /** What tells this file from another that takes its name. */
  Object key() {
    return key;
  }

  StoreName name() {
    return name;
  }

  StoreLocks locks() {
    return locks;
  }

  JournalledFile file() {
    return file;
  }

  CommitFinder finder() {
    return finder;
  }

  OpenCommits commits() {
    return commits;
  }

  ReadMarks marks() {
    return marks;
  }

  /** Notes that the path now names this file's content in the current format. */
  void markUpgraded() {
    upgraded = true;
  }

  boolean isUpgraded() {
    return upgraded;
  }

  boolean isClosed() {
    return closed;
  }

  CommitWriter writer() {
    return Objects.requireNonNull(writer);
  }

  /**
   * The number of the last commit, or once the file is closed, of the last that was seen. An
   * upgrade counts as a commit.
   */
  long lastCommit() {
    int[] mark = marks.enter();
    try {
      return (closed ? commits.known() : commits.latest()).commit().number() + (upgraded ? 1 : 0);
    } finally {
      ReadMarks.leave(mark);
    }
  }

  /**
   * Takes again the locks that may have been dropped, lets go of a commit that is neither read nor
   * the last any more, and takes this file's journal away from beside its replacement.
   */
  synchronized void tend() throws IOException {
    if (closed) {
      return;
    }
    locks.renew();
    name.renew();
    var unused = lastCommit();
    if (writer != null) {
      Object present = StoreFiles.keyOf(path);
      if (present != null && !present.equals(key)) {
        stopWriting();
      }
    }
  }

  void stopWriting() throws IOException {
    CommitWriter stopping = writer;
    if (stopping != null) {
      stopping.stop();
    }
  }

  /** Closes the file, and unmaps it unless a thread whose snapshot was closed is still reading. */
  synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    try (locks) {
      try {
        stopWriting();
      } finally {
        closed = true;
        file.close(marks.isQuiet());
      }
    }
  }
}
