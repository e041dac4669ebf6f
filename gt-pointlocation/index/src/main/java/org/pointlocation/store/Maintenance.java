package org.pointlocation.store;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.pointlocation.internal.layer.maintenance.Upkeep;
import org.pointlocation.internal.layer.salvage.Salvager;
import org.pointlocation.internal.storage.mapdb.Disk;

/**
 * Checks, compacts, backs up and salvages store files. No call needs a layer to fit on the heap.
 *
 * <p>Checks and backups work beside readers and writers in any process, and hold up none of them.
 */
public final class Maintenance {
  private static final Upkeep UPKEEP = new Upkeep(Disk.SYSTEM);

  private Maintenance() {}

  /**
   * Verifies every checksum, every structure's invariants, that the indexes agree with the
   * features, and that each block has exactly one owner. It names the features that are lost with a
   * bad block, and changes nothing.
   *
   * @throws StoreException if the file cannot be opened at all
   */
  public static CheckReport check(Path store) {
    return UPKEEP.check(store);
  }

  /**
   * Rebuilds a store from its features in a new file, and swaps that in atomically. Layers keep
   * their order, and features their ids and order; ids that were used are not generated again.
   * Feature numbers change. It needs room for the new file beside the old one.
   *
   * <p>Those in this process who have the store open read-only go on reading the old file until
   * they open it again.
   *
   * @throws StoreException if another process has the store open, or this one has it open for
   *     writing; or if the rebuild fails, which leaves the store's content as it was
   */
  public static Compaction compact(Path store) {
    return UPKEEP.compact(store);
  }

  /**
   * Copies the last commit to a new store, verifying each block, while writers carry on. The copy
   * appears complete and durable, or not at all.
   *
   * @throws StoreException if {@code copy} exists and is not empty, or the store is damaged
   */
  public static Backup backup(Path store, Path copy) {
    return UPKEEP.backup(store, copy);
  }

  /**
   * Writes every feature that can still be read from a damaged store of any format to a new store,
   * which appears complete or not at all. Ids and order are kept, and the indexes are built anew.
   * The damaged file is not changed.
   *
   * @param losses is told of each feature that cannot be read
   * @throws StoreException if {@code newStore} exists and is not empty, or the catalog is gone
   */
  public static Salvage salvage(Path store, Path newStore, Consumer<Salvage.Loss> losses) {
    return Salvager.run(Disk.SYSTEM, store, newStore, losses);
  }
}
