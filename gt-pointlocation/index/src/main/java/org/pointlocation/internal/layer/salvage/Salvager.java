package org.pointlocation.internal.layer.salvage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Ids;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.StagedStore;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.store.Salvage;
import org.pointlocation.store.Salvage.Loss;

/** Loads the readable features of a damaged file into a new store, and accounts for the others. */
public final class Salvager {
  private final Consumer<Loss> losses;
  private final List<String> warnings = new ArrayList<>();
  private int layers;
  private long kept;
  private long lost;

  private Salvager(Consumer<Loss> losses) {
    this.losses = losses;
  }

  /** Does what {@link org.pointlocation.store.Maintenance#salvage} promises, on any disk. */
  public static Salvage run(Disk disk, Path file, Path target, Consumer<Loss> losses) {
    Salvager salvager = new Salvager(losses);
    new StagedStore(disk)
        .create(target, file, empty -> salvager.fill(disk, file, new Store(empty)));
    return new Salvage(salvager.layers, salvager.kept, salvager.lost, salvager.warnings);
  }

  /** Closing the file fails if a writer has reused its pages, and then no new store appears. */
  private void fill(Disk disk, Path file, Store target) {
    try (SurvivingBlocks blocks = SurvivingBlocks.open(disk, file)) {
      DamagedStore damaged = DamagedStore.survey(file, blocks);
      layers = damaged.layers().size();
      warnings.addAll(damaged.warnings());
      damaged.layers().forEach(layer -> copy(layer, target));
    }
  }

  private void copy(DamagedLayer layer, Store target) {
    long before = kept + lost;
    try (StoreWriter writer = target.write()) {
      LayerEditor editor = writer.createLayer(layer.schema());
      boolean counterLost = layer.nextId() == Ids.NOT_NUMERIC;
      editor.reserveIds(layer.nextId());
      layer.visit(
          new DamagedLayer.Visitor() {
            @Override
            public void kept(String id, @Nullable Geometry geometry, @Nullable Object[] values) {
              editor.add(id, geometry, values);
              kept++;
              if (counterLost) {
                editor.reserveIds(Ids.value(id) + 1);
              }
            }

            @Override
            public void lost(Loss loss, int block) {
              losses.accept(loss);
              lost++;
            }
          });
      writer.commit();
    }
    long unlisted = layer.count().map(count -> count - (kept + lost - before)).orElse(-1L);
    String name = "Layer '" + layer.schema().name() + "'";
    if (unlisted > 0) {
      lost += unlisted;
      warnings.add(name + " has lost " + unlisted + " further features, without a trace.");
    } else if (unlisted < 0) {
      warnings.add(name + " has lost its count of features, so more may be gone than are listed.");
    }
  }
}
