package org.pointlocation.internal.layer;

import java.util.Objects;
import java.util.PrimitiveIterator;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.pointlocation.internal.storage.block.BlockStore;

/**
 * Builds a store anew from the features of another, for compaction and for upgrades. Layers keep
 * their order and id counters, and features their ids, order and values. It reads only the roots of
 * the old indexes, so it takes layers of any format, and mends most damage to those indexes.
 */
public final class Rebuild {
  private Rebuild() {}

  /** Copies the last commit of {@code old}, and closes neither store. */
  public static void copyLayers(BlockStore old, BlockStore empty) {
    GeometryFactory factory = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
    Store target = new Store(empty);
    try (StoreSnapshot snapshot = new Store(old).snapshot()) {
      for (String name : snapshot.layerNames()) {
        Layer layer = Objects.requireNonNull(snapshot.layer(name));
        // A commit for each layer, so that only one bulk load holds heap at a time.
        try (StoreWriter writer = target.write()) {
          LayerEditor copy = writer.createLayer(layer.schema());
          copy.reserveIds(layer.nextGeneratedId());
          for (PrimitiveIterator.OfInt numbers = layer.numbers(); numbers.hasNext(); ) {
            int feature = numbers.nextInt();
            copy.add(
                layer.id(feature), layer.geometry(feature, factory), layer.attributes(feature));
          }
          snapshot.requireIntact();
          writer.commit();
        }
      }
    }
  }
}
