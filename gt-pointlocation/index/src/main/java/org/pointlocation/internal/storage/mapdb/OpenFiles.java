package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * The stores that this JVM has open, by real path. All users of a path share one lock file, and all
 * users of a file one {@link SharedFile}. When a rename puts another file at the path, new users
 * get that one, and the earlier ones go on reading theirs.
 */
final class OpenFiles {
  private static final Map<Path, Name> NAMES = new HashMap<>();

  private OpenFiles() {}

  /** One user's hold on a file. */
  record Lease(Path path, SharedFile shared, boolean writable) {}

  /** A real path in use. */
  private static final class Name {
    final LockFile lock;
    final IdentityHashMap<SharedFile, Integer> users = new IdentityHashMap<>();
    @Nullable SharedFile current;
    int writers;
    boolean reserved;

    Name(Path path) {
      lock = new LockFile(path);
    }
  }

  static synchronized Lease acquire(Disk disk, Path path, boolean writable) throws IOException {
    Name name = nameOf(path);
    try {
      if (writable && name.reserved) {
        throw beingReplaced(path);
      }
      name.lock.hold(writable);
      SharedFile shared = name.current;
      if (shared != null && !shared.isInPlace()) {
        name.current = null;
        shared.file().stopWriting();
      }
      shared = name.current == null ? openOrCreate(disk, path, writable) : name.current;
      name.current = shared;
      if (writable) {
        shared.startWriting(disk);
        name.writers++;
      }
      name.users.put(shared, name.users.getOrDefault(shared, 0) + 1);
      return new Lease(path, shared, writable);
    } finally {
      dropUnused(path, name, name.current);
    }
  }

  private static SharedFile openOrCreate(Disk disk, Path path, boolean writable)
      throws IOException {
    if (!Files.exists(path) || Files.size(path) == 0) {
      if (!writable) {
        throw new StoreException(path + " is empty, so it is not a point location store yet.");
      }
      try {
        StoreFiles.writeDraft(disk, path, path, Identity.FORMAT_VERSION, 0);
        StoreFiles.install(disk, path);
      } finally {
        StoreFiles.removeDraft(disk, path);
      }
    }
    return SharedFile.open(disk, path);
  }

  static synchronized void release(Lease lease) throws IOException {
    Name name = nameOf(lease.path());
    name.users.put(lease.shared(), name.users.getOrDefault(lease.shared(), 0) - 1);
    if (lease.writable()) {
      name.writers--;
    }
    dropUnused(lease.path(), name, lease.shared());
  }

  /**
   * Keeps all writers away from a path, so that a new file can be put there.
   *
   * @param ownWriters how many writable leases on the path the caller itself has
   */
  static synchronized void reserve(Path path, int ownWriters) throws IOException {
    Name name = nameOf(path);
    try {
      if (name.reserved) {
        throw beingReplaced(path);
      }
      if (name.writers > ownWriters) {
        throw new StoreException(
            path + " is open for writing elsewhere in this process. Close it there first.");
      }
      name.lock.hold(true);
      name.reserved = true;
    } finally {
      dropUnused(path, name, null);
    }
  }

  /** Puts the draft of a reserved path in its place, while no one is opening the path. */
  static synchronized void install(Disk disk, Path path) throws IOException {
    SharedFile current = nameOf(path).current;
    if (current != null) {
      current.file().checkpoint();
    }
    StoreFiles.install(disk, path);
  }

  static synchronized void endReservation(Path path) throws IOException {
    Name name = nameOf(path);
    name.reserved = false;
    dropUnused(path, name, null);
  }

  private static StoreException beingReplaced(Path path) {
    return new StoreException(
        path + " is being written by a compaction or backup. Try again when that has ended.");
  }

  private static Name nameOf(Path path) {
    Name name = NAMES.get(path);
    if (name == null) {
      name = new Name(path);
      NAMES.put(path, name);
    }
    return name;
  }

  private static void dropUnused(Path path, Name name, @Nullable SharedFile shared)
      throws IOException {
    try {
      if (shared != null && name.users.getOrDefault(shared, 0) == 0) {
        name.users.remove(shared);
        if (shared == name.current) {
          name.current = null;
        }
        shared.close();
      }
    } finally {
      if (name.users.isEmpty() && !name.reserved) {
        NAMES.remove(path);
        name.lock.release();
      }
    }
  }
}
