package org.pointlocation.internal.layer.salvage;

import static org.pointlocation.internal.storage.table.DamagedTree.ROOT;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.IdIndex;
import org.pointlocation.internal.layer.feature.Ids;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.layer.geometry.StrayRecords;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.UnreadableBlock;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.internal.storage.table.DamagedTree;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.Salvage.Loss;

/**
 * One layer of a damaged file. A feature is known to have been there if the feature table, the
 * geometry table or the id index still has its number, and is kept if its values and its whole
 * geometry can be read. Of the layer's root block it reads the fields that all formats share.
 */
final class DamagedLayer {
  private static final int FEATURES_AT = 0;
  private static final int IDS_AT = 4;
  private static final int GEOMETRY_AT = 8;
  private static final int NEXT_ID_AT = 24;

  private static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  /** Receives what became of each feature. Those that are kept come in their stored order. */
  interface Visitor {
    void kept(String id, @Nullable Geometry geometry, @Nullable Object[] values);

    /** The block is one that the feature needs, or {@link BlockReader#NONE} if none is to blame. */
    void lost(Loss loss, int block);
  }

  private final SurvivingBlocks blocks;
  private final LayerSchema schema;
  private final FeatureCodec codec;
  private final int rootBlock;
  private final @Nullable ByteBuffer root;
  private final DamagedTree featureTree;
  private final DamagedTree idTree;
  private final DamagedTree geometryTree;

  DamagedLayer(SurvivingBlocks blocks, int rootBlock, LayerSchema schema) {
    this.blocks = blocks;
    this.schema = schema;
    this.rootBlock = rootBlock;
    codec = new FeatureCodec(schema);
    root = attempt(() -> blocks.mending().read(rootBlock)).orElse(null);
    featureTree = new DamagedTree(blocks, rootAt(FEATURES_AT));
    idTree = new DamagedTree(blocks, rootAt(IDS_AT));
    geometryTree = new DamagedTree(blocks, rootAt(GEOMETRY_AT));
  }

  /** Without the layer's root, each table is one gap, which that block is to blame for. */
  private int rootAt(int offset) {
    return root == null ? rootBlock : root.getInt(offset);
  }

  LayerSchema schema() {
    return schema;
  }

  /** The next id to generate, or {@link Ids#NOT_NUMERIC} if the counter is lost. */
  long nextId() {
    return root == null ? Ids.NOT_NUMERIC : root.getLong(NEXT_ID_AT);
  }

  /** How many features the layer had, if a table's root still tells. */
  Optional<Long> count() {
    return attempt(() -> new LongTree(blocks, rootAt(FEATURES_AT)).size())
        .or(() -> attempt(() -> new LongTree(blocks, rootAt(IDS_AT)).size()));
  }

  void join(LeafSearch search) {
    search.add(featureTree, this::ownsFeatures);
    search.add(geometryTree, leaf -> StrayRecords.areGeometry(new LongTree(leaf, ROOT)));
  }

  /** Whether a leaf has records of this schema, and the id index, where readable, agrees. */
  private boolean ownsFeatures(BlockReader leaf) {
    FeatureTable table = new FeatureTable(leaf, ROOT, codec);
    table.check();
    IdIndex index = new IdIndex(blocks, rootAt(IDS_AT), table);
    Set<String> ids = new HashSet<>();
    for (PrimitiveIterator.OfInt numbers = table.numbers(); numbers.hasNext(); ) {
      int feature = numbers.nextInt();
      String id = table.id(feature);
      long revision = table.revision(feature);
      if (revision < 1
          || revision > blocks.commit()
          || !ids.add(id)
          || attempt(() -> index.number(id)).orElse(feature) != feature) {
        return false;
      }
    }
    return true;
  }

  /** Reports each feature that is known, once. */
  void visit(Visitor visitor) {
    BitSet left = new BitSet();
    featureTree.keys().forEach(key -> left.set((int) key));
    geometryTree.keys().forEach(key -> left.set(StrayRecords.feature(key)));
    idTree.keys().forEach(key -> left.set(IdIndex.numberOf(key)));
    Reading reading = new Reading(visitor);
    for (int feature = left.nextSetBit(0); feature >= 0; feature = left.nextSetBit(feature + 1)) {
      left.set(feature, !reading.report(feature, null, false));
    }
    // The rest have lost their ids. Those that are numbers can be read off the id index.
    idTree
        .keys()
        .filter(key -> left.get(IdIndex.numberOf(key)))
        .forEach(
            key -> {
              reading.report(IdIndex.numberOf(key), IdIndex.idOf(key), true);
              left.clear(IdIndex.numberOf(key));
            });
    left.stream().forEach(feature -> reading.report(feature, null, true));
  }

  private static <T> Optional<T> attempt(Supplier<T> read) {
    try {
      return Optional.of(read.get());
    } catch (RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  /** The tables, opened once their leaves have been searched for. */
  private final class Reading {
    private final FeatureTable features = new FeatureTable(featureTree.over(blocks), ROOT, codec);
    private final GeometryTable shapes = new GeometryTable(geometryTree.over(blocks), ROOT);

    /** Good enough to name a lost feature, but not to keep it. */
    private final FeatureTable mended =
        new FeatureTable(featureTree.over(blocks.mending()), ROOT, codec);

    private final Visitor visitor;

    Reading(Visitor visitor) {
      this.visitor = visitor;
    }

    /** Reports a feature, and tells whether it did. Unless it must, it waits for a lost id. */
    boolean report(int feature, @Nullable String indexedId, boolean must) {
      String id;
      Geometry geometry;
      @Nullable Object[] values;
      try {
        id = features.id(feature);
        values = features.values(feature);
        geometry = shapes.shape(feature).toGeometry(FACTORY);
        codec.validate(id, geometry, values);
      } catch (RuntimeException damage) {
        // Wrong content can break a decoder in any way.
        String name = attempt(() -> mended.id(feature)).orElse(indexedId);
        if (name == null && !must) {
          return false;
        }
        Envelope bounds =
            attempt(() -> shapes.box(feature)).filter(box -> !box.isNull()).orElse(null);
        visitor.lost(
            new Loss(schema.name(), name, bounds),
            damage instanceof UnreadableBlock bad ? bad.block() : BlockReader.NONE);
        return true;
      }
      visitor.kept(id, geometry, values);
      return true;
    }
  }
}
