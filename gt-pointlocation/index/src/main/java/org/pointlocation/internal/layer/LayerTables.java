package org.pointlocation.internal.layer;

import org.locationtech.jts.geom.Envelope;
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
record LayerTables(FeatureTable features, IdIndex ids, GeometryTable geometry, BoxTree boxes) {
  static LayerTables open(BlockReader blocks, LayerRoot root, FeatureCodec codec) {
    FeatureTable features = new FeatureTable(blocks, root.features(), codec);
    return new LayerTables(
        features,
        new IdIndex(blocks, root.ids(), features),
        new GeometryTable(blocks, root.geometry()),
        new BoxTree(blocks, root.boxes()));
  }

  LayerGeometry forIndex() {
    return new LayerGeometry(geometry, boxes);
  }

  /** The exact box of all features, from those that touch the rim of the rounded one. */
  Envelope measureBounds() {
    Envelope rough = boxes.bounds();
    Envelope exact = new Envelope();
    if (!rough.isNull()) {
      include(rough.getMinX(), rough.getMinY(), rough.getMinX(), rough.getMaxY(), exact);
      include(rough.getMaxX(), rough.getMinY(), rough.getMaxX(), rough.getMaxY(), exact);
      include(rough.getMinX(), rough.getMinY(), rough.getMaxX(), rough.getMinY(), exact);
      include(rough.getMinX(), rough.getMaxY(), rough.getMaxX(), rough.getMaxY(), exact);
    }
    return exact;
  }

  private void include(double minX, double minY, double maxX, double maxY, Envelope exact) {
    boxes.search(
        minX,
        minY,
        maxX,
        maxY,
        feature -> {
          exact.expandToInclude(geometry.box(feature));
          return true;
        });
  }
}
