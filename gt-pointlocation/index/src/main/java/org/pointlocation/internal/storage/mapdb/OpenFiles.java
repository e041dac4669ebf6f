package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * The stores that this JVM has open, by real path. All users of a path share one {@link StoreName},
 * and all users of a file one {@link SharedFile}. When a rename puts another file at the path, new
 * users get that one, and the earlier ones go on reading theirs.
 */
final class OpenFiles {
  /** Creating a store takes a few syncs, for which another creator waits this many tenths. */
  private static final int CREATION_TENTHS = 100;

  private static final Map<Path, Entry> ENTRIES = new HashMap<>();

  private OpenFiles() {}

  /** One user's hold on a file. */
  record Lease(Path path, SharedFile shared, boolean writable) {}

  /** A real path in use. */
  private static final class Entry {
    final StoreName name;
    final IdentityHashMap<SharedFile, Integer> users = new IdentityHashMap<>();
    @Nullable SharedFile current;
    int writers;
    boolean reserved;

    Entry(Path path) {
      name = new StoreName(path);
    }
  }

  static synchronized Lease acquire(Disk disk, Path path, boolean writable) throws IOException {
    Entry entry = entryOf(path);
    try {
      if (writable && entry.reserved) {
        throw beingReplaced(path);
      }
      SharedFile shared = entry.current;
      if (shared != null && !shared.isInPlace()) {
        entry.current = null;
        shared.stopWriting();
      }
      shared = entry.current == null ? openOrCreate(disk, path, entry, writable) : entry.current;
      entry.current = shared;
      if (writable) {
        shared.startWriting(disk);
        entry.writers++;
      }
      entry.users.put(shared, entry.users.getOrDefault(shared, 0) + 1);
      Caretaker.add(shared);
      return new Lease(path, shared, writable);
    } finally {
      dropUnused(path, entry, entry.current);
    }
  }

  private static SharedFile openOrCreate(Disk disk, Path path, Entry entry, boolean writable)
      throws IOException {
    for (int tenths = 0; isVacant(path); tenths++) {
      if (!writable) {
        throw new StoreException(path + " is empty, so it is not a point location store yet.");
      }
      if (tenths == CREATION_TENTHS) {
        throw beingReplaced(path);
      }
      if (StoreLocks.repeat(() -> entry.name.tryLock(entry))) {
        try {
          create(disk, path, entry.name);
        } finally {
          entry.name.unlock(entry);
        }
      }
    }
    return SharedFile.open(disk, path, entry.name);
  }

  private static boolean isVacant(Path path) throws IOException {
    return !Files.exists(path) || Files.size(path) == 0;
  }

  private static void create(Disk disk, Path path, StoreName name) throws IOException {
    if (name.hasRelease1Writer()) {
      throw Failures.heldExclusively(path);
    }
    if (isVacant(path)) {
      try {
        StoreFiles.writeDraft(disk, path, path, Identity.FORMAT_VERSION, 0);
        StoreFiles.install(disk, path);
      } finally {
        StoreFiles.removeDraft(disk, path);
      }
    }
  }

  static synchronized void release(Lease lease) throws IOException {
    Entry entry = entryOf(lease.path());
    entry.users.put(lease.shared(), entry.users.getOrDefault(lease.shared(), 0) - 1);
    if (lease.writable()) {
      entry.writers--;
    }
    dropUnused(lease.path(), entry, lease.shared());
  }

  /**
   * Keeps all writers in this process, and all other processes, away from a path, so that a new
   * file can be put there.
   *
   * @param old the store at the path, which the caller has open for writing, or null if it has none
   */
  static synchronized void reserve(Path path, @Nullable SharedFile old) throws IOException {
    Entry entry = entryOf(path);
    try {
      if (entry.reserved) {
        throw beingReplaced(path);
      }
      if (entry.writers > (old == null ? 0 : 1)) {
        throw new StoreException(
            path + " is open for writing elsewhere in this process. Close it there first.");
      }
      if (old != null && !old.locks().tryExclude()) {
        throw Failures.notAlone(path, old.file().identity().isOutdated());
      }
      boolean alone = false;
      try {
        alone = entry.name.tryExclude() && (old != null || entry.name.tryLock(entry));
      } finally {
        if (!alone) {
          stopExcluding(entry, old);
        }
      }
      if (!alone) {
        throw old == null
            ? beingReplaced(path)
            : Failures.notAlone(path, old.file().identity().isOutdated());
      }
      entry.reserved = true;
    } finally {
      dropUnused(path, entry, null);
    }
  }

  /**
   * Puts the draft of a reserved path in its place, while no one here is opening the path.
   *
   * @param old as for {@link #reserve}, within a transaction; it may be unreadable afterwards
   */
  static synchronized void install(Disk disk, Path path, @Nullable SharedFile old)
      throws IOException {
    if (old != null) {
      old.writer().checkpoint();
    }
    try {
      StoreFiles.install(disk, path);
    } catch (FileSystemException refused) {
      // Windows replaces no file that is open or mapped.
      Entry entry = entryOf(path);
      if (old == null || entry.users.getOrDefault(old, 0) > 1 || !old.isInPlace()) {
        throw refused;
      }
      entry.current = null;
      Caretaker.remove(old);
      old.close();
      if (!entry.name.tryLock(entry) || entry.name.hasOtherWriters()) {
        throw refused;
      }
      StoreFiles.install(disk, path);
    }
  }

  static synchronized void endReservation(Path path, @Nullable SharedFile old) throws IOException {
    Entry entry = entryOf(path);
    entry.reserved = false;
    try {
      stopExcluding(entry, old);
    } finally {
      dropUnused(path, entry, null);
    }
  }

  private static void stopExcluding(Entry entry, @Nullable SharedFile old) throws IOException {
    entry.name.unlock(entry);
    entry.name.stopExcluding();
    if (old != null && old == entry.current) {
      old.locks().tryShare();
    }
  }

  private static StoreException beingReplaced(Path path) {
    return new StoreException(
        path + " is being written by a compaction or backup. Try again when that has ended.");
  }

  private static Entry entryOf(Path path) {
    Entry entry = ENTRIES.get(path);
    if (entry == null) {
      entry = new Entry(path);
      ENTRIES.put(path, entry);
    }
    return entry;
  }

  private static void dropUnused(Path path, Entry entry, @Nullable SharedFile shared)
      throws IOException {
    try {
      if (shared != null && entry.users.getOrDefault(shared, 0) == 0) {
        entry.users.remove(shared);
        if (shared == entry.current) {
          entry.current = null;
        }
        Caretaker.remove(shared);
        shared.close();
      }
    } finally {
      if (entry.users.isEmpty() && !entry.reserved) {
        ENTRIES.remove(path);
        entry.name.leave();
      }
    }
  }
}
