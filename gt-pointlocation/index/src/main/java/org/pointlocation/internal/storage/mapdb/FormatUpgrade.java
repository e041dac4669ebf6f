package org.pointlocation.internal.storage.mapdb;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockStore;

/**
 * Opens files of every format. One of an earlier format is read as it is, and is replaced by a
 * {@link StagedStore} before anything is written: a crash leaves the old file or the whole new one.
 */
public final class FormatUpgrade {
  /** The outdated files that the log has named. */
  private static final Set<Path> HINTED = ConcurrentHashMap.newKeySet();

  /** Threads that open one file for writing take turns, so that only the first upgrades it. */
  private static final Object[] GATES = new Object[64];

  static {
    for (int i = 0; i < GATES.length; i++) {
      GATES[i] = new Object();
    }
  }

  private FormatUpgrade() {}

  /**
   * As {@link MapDbBlockStore#open}, but a writable store always has the current format.
   *
   * @param convert given an outdated store and an empty one, fills the second from the first
   */
  public static MapDbBlockStore open(
      Disk disk, Path file, boolean writable, BiConsumer<BlockStore, BlockStore> convert) {
    if (!writable) {
      MapDbBlockStore store = MapDbBlockStore.open(disk, file, false);
      if (store.isOutdated() && HINTED.add(store.path())) {
        log()
            .warning(
                store.path()
                    + " has the format of release 0.1.0, in which lookups are slower. Opening it"
                    + " for writing upgrades it, as does 'pointlocation compact'.");
      }
      return store;
    }
    synchronized (GATES[Math.floorMod(Objects.hashCode(file.getFileName()), GATES.length)]) {
      MapDbBlockStore store = MapDbBlockStore.open(disk, file, true);
      if (!store.isOutdated()) {
        return store;
      }
      try (store) {
        new StagedStore(disk).replace(store, empty -> convert.accept(store, empty));
        store.shared().markUpgraded();
      }
      log().warning(store.path() + " has been upgraded. Release 0.1.0 can no longer open it.");
      return MapDbBlockStore.open(disk, file, true);
    }
  }

  /**
   * The file that has replaced a read-only store's by an upgrade in this process, opened read-only,
   * or null if there is none.
   */
  public static @Nullable BlockStore successorOf(BlockStore store) {
    return store instanceof MapDbBlockStore old && old.shared().isUpgraded()
        ? MapDbBlockStore.open(old.path(), false)
        : null;
  }

  /** Not a constant, because starting the logging takes longer than opening a store. */
  private static Logger log() {
    return Logger.getLogger(FormatUpgrade.class.getName());
  }
}
