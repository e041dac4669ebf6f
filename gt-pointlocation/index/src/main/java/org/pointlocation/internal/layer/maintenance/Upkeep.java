package org.pointlocation.internal.layer.maintenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.layer.LayerAudit;
import org.pointlocation.internal.layer.Rebuild;
import org.pointlocation.internal.layer.salvage.AffectedFeatures;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.FileAudit;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.internal.storage.mapdb.StagedStore;
import org.pointlocation.store.Backup;
import org.pointlocation.store.CheckReport;
import org.pointlocation.store.CheckReport.Kind;
import org.pointlocation.store.CheckReport.Problem;
import org.pointlocation.store.Compaction;
import org.pointlocation.store.StoreException;

/** Does what {@link org.pointlocation.store.Maintenance} promises, on any disk. */
public final class Upkeep {
  /** A file overwritten with garbage has a problem in every block. */
  private static final int MOST_FILE_PROBLEMS = 100;

  private final Disk disk;

  public Upkeep(Disk disk) {
    this.disk = disk;
  }

  public CheckReport check(Path file) {
    List<Problem> problems = new ArrayList<>();
    try (MapDbBlockStore blocks = MapDbBlockStore.open(disk, file, false);
        BlockStore.Snapshot snapshot = blocks.snapshot()) {
      FileAudit.Totals pages =
          FileAudit.run(
              blocks,
              message -> {
                if (problems.size() < MOST_FILE_PROBLEMS) {
                  problems.add(new Problem(Kind.FILE, null, message));
                }
              });
      boolean fileIsDamaged = !problems.isEmpty();
      LayerAudit.Totals layers = LayerAudit.run(snapshot, problems::add);
      if (fileIsDamaged) {
        problems.addAll(AffectedFeatures.of(disk, file));
      }
      snapshot.requireIntact();
      return new CheckReport(
          snapshot.commit(),
          pages.blocks(),
          pages.freePages(),
          layers.layers(),
          layers.features(),
          problems);
    }
  }

  public Compaction compact(Path file) {
    // Opening for writing would create a store where the name was merely mistyped.
    MapDbBlockStore.open(disk, file, false).close();
    try (MapDbBlockStore blocks = MapDbBlockStore.open(disk, file, true)) {
      long before = size(file);
      new StagedStore(disk).replace(blocks, empty -> Rebuild.copyLayers(blocks, empty));
      return new Compaction(before, size(file));
    }
  }

  public Backup backup(Path file, Path copy) {
    try (MapDbBlockStore blocks = MapDbBlockStore.open(disk, file, false)) {
      return new Backup(new StagedStore(disk).copy(blocks, copy), size(copy));
    }
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw new StoreException("Cannot read the length of " + file + ": " + e.getMessage(), e);
    }
  }
}
