package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.StoreException;

/**
 * Builds a whole store beside its place and then renames it there, for compactions and backups.
 * Through any failure or crash, the place holds either what it held before or the complete result.
 */
public final class StagedStore {
  private final Disk disk;

  public StagedStore(Disk disk) {
    this.disk = disk;
  }

  /**
   * Replaces a store, which no other process may have open, and no one else in this process for
   * writing. Those here who are reading it go on reading the old file. The replacement has the
   * current format, and its commit numbers continue from the old file's.
   *
   * @param store a writable store, which can only be closed afterwards
   * @param fill fills the empty replacement that it is given
   */
  public void replace(MapDbBlockStore store, Consumer<BlockStore> fill) {
    Path path = store.path();
    SharedFile old = store.shared();
    reserved(
        path,
        old,
        () -> {
          old.writer().begin(null);
          try {
            build(path, path, old, Identity.FORMAT_VERSION, store.lastCommit(), fill);
          } finally {
            old.writer().end(true);
          }
        });
  }

  /**
   * Copies a store's last commit, block by block, verifying each. Writers carry on meanwhile. The
   * copy is a file of its own, with the same format, block and commit numbers, and no free pages to
   * speak of.
   *
   * @param target a missing or empty file
   * @return the number of the commit that was copied
   */
  public long copy(MapDbBlockStore store, Path target) {
    Path source = store.path();
    try (BlockStore.Snapshot snapshot = store.snapshot()) {
      Path path = StoreFiles.realPath(target);
      requireVacant(path, source);
      reserved(
          path,
          null,
          () -> {
            requireVacant(path, source);
            long before = Math.max(0, snapshot.commit() - 1);
            int version = store.shared().file().identity().version();
            build(path, source, null, version, before, copy -> copyBlocks(snapshot, copy));
          });
      return snapshot.commit();
    } catch (IOException e) {
      throw Failures.io("write to", target, e);
    }
  }

  /**
   * Makes a store of the current format from what another file holds, with that file's permissions.
   *
   * @param target a missing or empty file
   * @param fill fills the empty store that it is given
   */
  public void create(Path target, Path source, Consumer<BlockStore> fill) {
    try {
      Path path = StoreFiles.realPath(target);
      Path model = StoreFiles.realPath(source);
      requireVacant(path, model);
      reserved(
          path,
          null,
          () -> {
            requireVacant(path, model);
            build(path, model, null, Identity.FORMAT_VERSION, 0, fill);
          });
    } catch (IOException e) {
      throw Failures.io("write to", target, e);
    }
  }

  private static void requireVacant(Path path, Path source) throws IOException {
    if (List.of(StoreFiles.journalOf(source), StoreFiles.lockOf(source), StoreFiles.draftOf(source))
        .contains(path)) {
      throw new StoreException(path + " is a name that the store itself uses. Choose another.");
    }
    if (Files.exists(path) && (!Files.isRegularFile(path) || Files.size(path) > 0)) {
      throw new StoreException(
          path + " already exists, and a copy overwrites nothing. Choose another name.");
    }
  }

  /** Fills an empty store with the blocks of a snapshot, under the same numbers. */
  public static void copyBlocks(BlockStore.Snapshot source, BlockStore target) {
    if (source.commit() == 0) {
      return;
    }
    BitSet used = new BitSet();
    source.forEachBlock(used::set);
    try (BlockStore.Transaction copy = target.begin()) {
      // An empty store hands out 1, 2, 3 and so on, so each block gets the number that it had.
      for (int block = 1; block < used.length(); block++) {
        int same = copy.allocate();
        if (used.get(block)) {
          copy.write(same, source.read(block));
        }
      }
      for (int block = used.length() - 1; block > 0; block--) {
        if (!used.get(block)) {
          copy.free(block);
        }
      }
      source.requireIntact();
      copy.setRoot(source.root());
      copy.commit();
    }
  }

  private void build(
      Path path,
      Path model,
      @Nullable SharedFile old,
      int version,
      long commitNumber,
      Consumer<BlockStore> fill)
      throws IOException {
    try {
      Path draft = StoreFiles.writeDraft(disk, path, model, version, commitNumber);
      try (BlockStore store = MapDbBlockStore.open(disk, draft, true)) {
        fill.accept(store);
      }
      if (Files.exists(StoreFiles.journalOf(draft))) {
        throw new IllegalStateException("A snapshot or transaction of the draft was left open");
      }
      OpenFiles.install(disk, path, old);
    } finally {
      StoreFiles.removeDraft(disk, path);
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void reserved(Path path, @Nullable SharedFile old, Work work) {
    try {
      OpenFiles.reserve(path, old);
      try {
        work.run();
      } finally {
        OpenFiles.endReservation(path, old);
      }
    } catch (IOException | UncheckedIOException e) {
      throw Failures.io("write to", path, e);
    }
  }
}
