package org.pointlocation.internal.layer;

import java.util.function.BooleanSupplier;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.attribute.AttributeIndexes;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.face.LayerGeometry;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.IdIndex;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.storage.block.BlockReader;

/**
 * The structures that hold a layer's features, opened for a reader or a writer.
 *
 * @param boxes the box of each feature that has any vertex, with the feature's number as id
 */
record LayerTables(
    FeatureTable features,
    IdIndex ids,
    GeometryTable geometry,
    BoxTree boxes,
    AttributeIndexes indexes) {
  static LayerTables open(BlockReader blocks, LayerRoot root, FeatureCodec codec) {
    FeatureTable features = new FeatureTable(blocks, root.features(), codec);
    return new LayerTables(
        features,
        new IdIndex(blocks, root.ids(), features),
        new GeometryTable(blocks, root.geometry()),
        new BoxTree(blocks, root.boxes()),
        new AttributeIndexes(blocks, root.attributes(), features, codec));
  }

  LayerGeometry forIndex() {
    return new LayerGeometry(geometry, boxes);
  }

  /**
   * The exact box of all features, from those that touch the rim of the rounded one.
   *
   * @param outer a box around all features. The search along a side ends at the first feature that
   *     reaches it, since a whole layer of strips or rows may touch that side.
   */
  Envelope measureBounds(Envelope outer) {
    Envelope rough = boxes.bounds();
    Envelope exact = new Envelope();
    if (!rough.isNull()) {
      double minX = rough.getMinX();
      double maxX = rough.getMaxX();
      double minY = rough.getMinY();
      double maxY = rough.getMaxY();
      include(new Envelope(minX, minX, minY, maxY), exact, () -> exact.getMinX() > outer.getMinX());
      include(new Envelope(maxX, maxX, minY, maxY), exact, () -> exact.getMaxX() < outer.getMaxX());
      include(new Envelope(minX, maxX, minY, minY), exact, () -> exact.getMinY() > outer.getMinY());
      include(new Envelope(minX, maxX, maxY, maxY), exact, () -> exact.getMaxY() < outer.getMaxY());
    }
    return exact;
  }

  private void include(Envelope side, Envelope exact, BooleanSupplier mayGrow) {
    boxes.search(
        side,
        feature -> {
          exact.expandToInclude(geometry.box(feature));
          return mayGrow.getAsBoolean();
        });
  }
}
