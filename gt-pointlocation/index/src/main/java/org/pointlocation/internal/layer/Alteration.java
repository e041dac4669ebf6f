package org.pointlocation.internal.layer;

import java.nio.file.Path;
import java.util.List;
import java.util.PrimitiveIterator;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.SchemaChange;
import org.pointlocation.internal.layer.geometry.GeometryWriter;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * Brings a layer's tables into line with a new schema. It never touches the face index, and frees
 * the attribute indexes that no longer hold, for a {@link LayerEditor} to build again.
 *
 * <p>Cost: added attributes write nothing here. Otherwise the feature table is written once, in
 * order.
 */
final class Alteration {
  private Alteration() {}

  static void apply(
      BlockWriter blocks, Catalog.Entry entry, SchemaChange change, Path scratchFolder) {
    LayerRoot root = LayerRoot.read(blocks, entry.root());
    LayerTables tables = LayerTables.open(blocks, root, new FeatureCodec(entry.schema()));
    if (change.wrapsPolygons()) {
      wrapPolygons(tables, new GeometryWriter(tables.geometry(), scratchFolder));
    }
    tables.indexes().retain(change.rewritesValues() ? List.of() : change.result().indexes());
    int features =
        change.rewritesValues() ? rewrite(blocks, tables.features(), change) : root.features();
    blocks.write(entry.root(), root.withValues(features, tables.indexes().root()).encode(blocks));
  }

  /** Replaces the feature table, and returns the root of the new one. */
  private static int rewrite(BlockWriter blocks, FeatureTable old, SchemaChange change) {
    FeatureCodec codec = new FeatureCodec(change.result());
    int root = FeatureTable.create(blocks);
    try (FeatureTable.Appender appender = new FeatureTable(blocks, root, codec).appender()) {
      for (PrimitiveIterator.OfInt numbers = old.numbers(); numbers.hasNext(); ) {
        int feature = numbers.nextInt();
        String id = old.id(feature);
        appender.append(
            feature,
            old.revision(feature),
            id,
            codec.encodeValues(id, change.apply(old.values(feature))));
      }
    }
    old.destroy(blocks);
    return root;
  }

  private static void wrapPolygons(LayerTables tables, GeometryWriter writer) {
    for (PrimitiveIterator.OfInt numbers = tables.features().numbers(); numbers.hasNext(); ) {
      int feature = numbers.nextInt();
      Shape shape = tables.geometry().shape(feature);
      if (shape.form() == Shape.Form.POLYGON) {
        writer.replace(feature, shape, shape.as(Shape.Form.MULTI_POLYGON));
      }
    }
  }
}
