package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.store.Maintenance;

/** An application that carries out a {@link Script} on the store in a folder. */
final class Session implements AutoCloseable {
  static final String STORE = "store.db";
  static final String BACKUP = "backup.db";

  /** So few that transactions write to the file long before they commit. */
  private static final int DIRTY_BLOCKS = 8;

  private final Disk disk;
  private final Path file;
  private Store store;

  Session(Disk disk, Path folder) {
    this.disk = disk;
    file = folder.resolve(STORE);
    open();
  }

  /**
   * Requires what a crash left to be sound, and to be one of the allowed contents. It opens the
   * file read-only, so it leaves the recovery undone.
   */
  static Cadastre requireOneOf(List<Cadastre> allowed, Path file) {
    Cadastre found = Cadastre.EMPTY;
    if (Files.exists(file)) {
      try (Store store = Store.open(file, false)) {
        found = Cadastre.read(store);
        assertThat(Maintenance.check(file).problems()).isEmpty();
      }
    }
    assertThat(found).isIn(allowed);
    return found;
  }

  private void open() {
    store = new Store(MapDbBlockStore.open(disk, file, true, DIRTY_BLOCKS));
  }

  Store store() {
    return store;
  }

  void run(Script.Step step) {
    switch (step.kind()) {
      case REOPEN -> {
        store.close();
        open();
      }
      case BACKUP -> {
        removeBackup();
        new Upkeep(disk).backup(file, file.resolveSibling(BACKUP));
      }
      case COMPACT -> {
        // A reader keeps the old file's journal in place until the swap, where it is allowed to.
        boolean alone = disk instanceof FaultyDisk faulty && faulty.followsWindowsRules();
        try (MapDbBlockStore reader = alone ? null : MapDbBlockStore.open(disk, file, false)) {
          store.close();
          new Upkeep(disk).compact(file);
        }
        open();
      }
      default -> {
        try (StoreWriter writer = store.write()) {
          step.changes().forEach(change -> change.accept(writer));
          writer.commit();
        }
      }
    }
  }

  private void removeBackup() {
    try {
      disk.delete(file.resolveSibling(BACKUP));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
