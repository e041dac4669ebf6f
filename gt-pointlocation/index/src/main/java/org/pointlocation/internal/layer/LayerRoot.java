package org.pointlocation.internal.layer;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.face.FaceIndex;
import org.pointlocation.internal.layer.feature.FeatureTable;
import org.pointlocation.internal.layer.feature.IdIndex;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * The content of a layer's root block.
 *
 * <pre>
 * 0  i32 the root of the feature table
 * 4  i32 the root of the id index
 * 8  i32 the root of the geometry table
 * 12 i32 the root of the box index
 * 16 i32 the root of the face index
 * 20 i32 the next feature number
 * 24 i64 the next id to generate
 * 32 the box of all features: f64 min x, max x, min y, max y; a min above the max if empty
 * 64 u8  1, or 0 in format 1, whose face index has another layout
 * 68 i32 the root of the list of attribute indexes, or 0
 * </pre>
 */
record LayerRoot(
    int features,
    int ids,
    int geometry,
    int boxes,
    int faces,
    int nextNumber,
    long nextId,
    Envelope bounds,
    boolean isFormat1,
    int attributes) {
  private static final int HAS_CELL_TREE = 64;

  private static final int ATTRIBUTE_INDEXES = 68;

  /** Makes an empty layer and returns its root block. */
  static int create(BlockWriter blocks, int nextNumber, long nextId) {
    LayerRoot root =
        new LayerRoot(
            FeatureTable.create(blocks),
            IdIndex.create(blocks),
            GeometryTable.create(blocks),
            BoxTree.create(blocks),
            FaceIndex.create(blocks),
            nextNumber,
            nextId,
            new Envelope(),
            false,
            BlockReader.NONE);
    return blocks.add(root.encode(blocks));
  }

  static LayerRoot read(BlockReader blocks, int block) {
    ByteBuffer in = blocks.read(block);
    return new LayerRoot(
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getLong(),
        readBounds(in),
        in.get(HAS_CELL_TREE) == 0,
        in.getInt(ATTRIBUTE_INDEXES));
  }

  LayerRoot with(int newFaces, int newNextNumber, long newNextId, Envelope newBounds) {
    return new LayerRoot(
        features,
        ids,
        geometry,
        boxes,
        newFaces,
        newNextNumber,
        newNextId,
        newBounds,
        isFormat1,
        attributes);
  }

  LayerRoot withValues(int newFeatures, int newAttributes) {
    return new LayerRoot(
        newFeatures,
        ids,
        geometry,
        boxes,
        faces,
        nextNumber,
        nextId,
        bounds,
        isFormat1,
        newAttributes);
  }

  ByteBuffer encode(BlockReader blocks) {
    ByteBuffer out = blocks.newBuffer();
    out.putInt(features).putInt(ids).putInt(geometry).putInt(boxes).putInt(faces);
    out.putInt(nextNumber).putLong(nextId);
    out.putDouble(bounds.getMinX()).putDouble(bounds.getMaxX());
    out.putDouble(bounds.getMinY()).putDouble(bounds.getMaxY());
    out.putInt(ATTRIBUTE_INDEXES, attributes);
    return out.put(HAS_CELL_TREE, (byte) (isFormat1 ? 0 : 1));
  }

  private static Envelope readBounds(ByteBuffer in) {
    double minX = in.getDouble();
    double maxX = in.getDouble();
    return minX > maxX ? new Envelope() : new Envelope(minX, maxX, in.getDouble(), in.getDouble());
  }
}
