package org.pointlocation.internal.layer;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.pointlocation.internal.block.BlockReader;
import org.pointlocation.internal.block.BlockStructure;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.Locator;

/**
 * Answers all of a layer's point lookups. Every part is loose: candidates come from the box index,
 * and are tested by counting crossings. {@link FaceUpkeep} is the writing side.
 *
 * <p>The root block holds the number of parts that have vertices, as an i64.
 */
final class FaceLookup implements BlockStructure {
  private final BlockReader blocks;
  private final int root;
  private final LayerTables tables;

  FaceLookup(BlockReader blocks, int root, LayerTables tables) {
    this.blocks = blocks;
    this.root = root;
    this.tables = tables;
  }

  /** The first feature that holds a finite point under {@link Boundary#ONE}, if any. */
  int locate(double x, double y) {
    int[] first = {Integer.MAX_VALUE};
    tables
        .boxes()
        .search(
            x,
            y,
            x,
            y,
            feature -> {
              if (feature < first[0] && tables.geometry().holds(feature, x, y, Boundary.ONE)) {
                first[0] = feature;
              }
              return true;
            });
    return first[0] == Integer.MAX_VALUE ? Locator.NO_FEATURE : first[0];
  }

  /** The features that hold a finite point, ascending. */
  int[] locateAll(double x, double y, Boundary rule) {
    IntStream.Builder found = IntStream.builder();
    tables
        .boxes()
        .search(
            x,
            y,
            x,
            y,
            feature -> {
              if (tables.geometry().holds(feature, x, y, rule)) {
                found.add(feature);
              }
              return true;
            });
    int[] features = found.build().toArray();
    Arrays.sort(features);
    return features;
  }

  IndexInfo info() {
    return new IndexInfo(0, 0, blocks.read(root).getLong(0), 0, 0);
  }

  /** Reports each invalid part. No part is on a sheet, so none is kept off one by an overlap. */
  void forEachFlaw(Consumer<Flaw> action) {
    GeometryFactory factory = new GeometryFactory();
    tables
        .geometry()
        .forEachFeature(
            feature -> {
              Geometry geometry = tables.geometry().shape(feature).toGeometry(factory);
              for (int part = 0; geometry != null && part < geometry.getNumGeometries(); part++) {
                TopologyValidationError error =
                    new IsValidOp(geometry.getGeometryN(part)).getValidationError();
                if (error != null) {
                  action.accept(
                      new Flaw(
                          tables.features().id(feature),
                          Flaw.Kind.INVALID,
                          error.getCoordinate().x,
                          error.getCoordinate().y));
                }
              }
            });
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
  }

  @Override
  public void check() {
    long[] parts = {0};
    tables.geometry().scan((feature, list) -> parts[0] += FaceUpkeep.partsWithVertices(list));
    BlockStructure.require(parts[0] == info().looseParts(), "the loose parts are counted");
  }
}
