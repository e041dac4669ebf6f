package org.pointlocation.internal.layer.salvage;

import static org.pointlocation.internal.storage.table.DamagedTree.ROOT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.layer.feature.ByteReader;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.feature.SchemaCodec;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.LoneRoot;
import org.pointlocation.internal.storage.block.UnreadableBlock;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.internal.storage.table.DamagedTree;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.StoreException;

/**
 * The layers that a damaged file's catalog still describes, each with the leaves that could be
 * found for it.
 *
 * @param warnings sentences on what cannot be told feature by feature
 */
record DamagedStore(List<DamagedLayer> layers, List<String> warnings) {
  /** The key of the catalog's counter, which precedes its layers. */
  private static final long COUNTER_KEY = 0;

  private record Entry(int root, LayerSchema schema) {
    static Entry decode(byte[] record) {
      ByteReader in = new ByteReader(record);
      return new Entry((int) in.fixed(Integer.BYTES), SchemaCodec.read(in));
    }
  }

  /** Reads the catalog and walks the tables. It fails if the catalog is gone. */
  static DamagedStore survey(Path file, SurvivingBlocks blocks) {
    List<DamagedLayer> layers = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (blocks.root() == BlockReader.NONE) {
      return new DamagedStore(layers, warnings);
    }
    refuseShooter(file, blocks);
    DamagedTree catalog = new DamagedTree(blocks.mending(), blocks.root());
    LeafSearch catalogSearch = new LeafSearch(blocks);
    catalogSearch.add(catalog, DamagedStore::isCatalog);
    long unverified = catalogSearch.run();
    LongTree entries = new LongTree(catalog.over(blocks.mending()), ROOT);
    long[] keys = catalog.keys().toArray();
    for (long key : keys) {
      try {
        byte[] record = key == COUNTER_KEY ? null : entries.get(key);
        if (record != null) {
          Entry entry = Entry.decode(record);
          layers.add(new DamagedLayer(blocks, entry.root(), entry.schema()));
        }
      } catch (UnreadableBlock schemaLost) {
        // It is missed below, where the layers are counted.
      }
    }
    if (layers.size() == keys.length - 1 && catalog.hasAllKeys()) {
      LeafSearch search = new LeafSearch(blocks);
      layers.forEach(layer -> layer.join(search));
      unverified += search.run();
    } else if (keys.length > 0 || !catalog.isWhole()) {
      // No leaves are searched for, since those of a forgotten layer could pass for another's.
      if (layers.isEmpty()) {
        throw new StoreException(
            "The catalog is gone, so nothing can be salvaged. %s is damaged where it describes its layers. Restore it from a backup."
                .formatted(file));
      }
      warnings.add("Part of the catalog is gone, and with it the layers that it described.");
    }
    if (unverified > 0) {
      warnings.add(
          "The block table has lost the checksums of %s blocks. They were taken because they decode."
              .formatted(unverified));
    }
    return new DamagedStore(layers, warnings);
  }

  private static void refuseShooter(Path file, SurvivingBlocks blocks) {
    try {
      if (LoneRoot.read(blocks.mending(), blocks.root()) != null) {
        throw new StoreException(file + " holds a ray shooter's segments, not layers.");
      }
    } catch (UnreadableBlock rootLost) {
      // Then the catalog is searched for.
    }
  }

  private static boolean isCatalog(BlockReader leaf) {
    boolean describesLayer = false;
    for (LongTree.Cursor cursor = new LongTree(leaf, ROOT).from(COUNTER_KEY + 1); cursor.next(); ) {
      describesLayer = Entry.decode(cursor.value()).root() > 0;
    }
    return describesLayer;
  }
}
