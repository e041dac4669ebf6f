package org.pointlocation.internal.layer.face;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.Validity;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;
import org.pointlocation.store.Locator;

/**
 * Answers for a layer of file format 1, which can be read but not edited. Of its stored index only
 * the {@link FaceTable} is understood, whose two roots begin the root block. A lookup counts the
 * crossings of each feature whose box holds the point, which is exact but slow.
 */
public final class Format1Index implements PointIndex {
  private final FaceTable faces;
  private final LayerGeometry geometry;

  public Format1Index(BlockReader blocks, int root, LayerGeometry geometry) {
    ByteBuffer in = blocks.read(root);
    this.faces = new FaceTable(blocks, in.getInt(), in.getInt());
    this.geometry = geometry;
  }

  @Override
  public int locate(double x, double y) {
    int[] features = locateAll(x, y, Boundary.ONE);
    return features.length == 0 ? Locator.NO_FEATURE : features[0];
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    IntArrayList features = new IntArrayList();
    geometry
        .boxes()
        .search(
            x,
            y,
            x,
            y,
            feature -> {
              if (geometry.table().holds(feature, x, y, rule)) {
                features.add(feature);
              }
              return true;
            });
    return features.toSortedArray();
  }

  @Override
  public IndexInfo info() {
    long[] parts = {0};
    geometry.table().forEachFeature(feature -> parts[0] += geometry.table().partCount(feature));
    return new IndexInfo(0, 0, parts[0], 0, 0);
  }

  @Override
  public IndexShares shares() {
    long[] segments = {0};
    geometry
        .table()
        .scan((feature, parts) -> parts.forEach(part -> segments[0] += PartSegments.count(part)));
    return new IndexShares(0, 0, info().looseParts(), segments[0]);
  }

  @Override
  public void forEachFlaw(FlawVisitor visitor) {
    FlawSearch search = new FlawSearch(faces, geometry, face -> true, visitor);
    geometry
        .table()
        .scan(
            (feature, parts) -> {
              int[] numbers = faces.facesOf(feature, parts.size());
              for (int index = 0; index < numbers.length; index++) {
                Conflict flaw = Validity.flaw(parts.get(index));
                if (flaw != null) {
                  search.invalid(numbers[index], flaw);
                }
              }
            });
    geometry.table().forEachFeature(search::searchAround);
  }

  /** Reports the blocks that are understood, which are not all. */
  @Override
  public void forEachBlock(IntConsumer action) {
    faces.forEachBlock(action);
  }

  @Override
  public void check() {
    faces.check();
  }
}
