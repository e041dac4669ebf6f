package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_CELLS;
import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_SHEET;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.cell.CellTree;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;

/**
 * Tells which features of a layer hold a point, exactly, however its polygons overlap. Threads may
 * share it. {@link FaceIndexEditor} changes it.
 *
 * <p>Each polygon part is a face with one of two homes. Ray shooting needs segments that do not
 * cross, so the <em>sheet</em> has valid faces with disjoint interiors, and its shooter holds
 * exactly their non-vertical edges. The {@link CellTree} holds every other face. Such a face has an
 * {@link Obstacle}, unless the layer is crowded and has no sheet at all.
 *
 * <p>A lookup reads the {@link OccupancyGrid}, which may answer by itself, and then asks the homes
 * that it names: in a clean layer, one ray on the sheet.
 */
public final class FaceIndex implements PointIndex {
  private final Homes homes;
  private final int homesInUse;

  public FaceIndex(BlockReader blocks, int root, LayerGeometry geometry) {
    homes = new Homes(blocks, root, geometry);
    homesInUse = (homes.sheet.size() > 0 ? ASK_SHEET : 0) | (homes.cells.isEmpty() ? 0 : ASK_CELLS);
  }

  /** Makes an empty index and returns its root block. */
  public static int create(BlockWriter blocks) {
    return Homes.create(blocks);
  }

  @Override
  public int locate(double x, double y) {
    return Lookup.ofThread().first(homes, homesInUse, x, y);
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    return Lookup.ofThread().all(homes, homesInUse, x, y, rule);
  }

  @Override
  public int[] locate(double[] xs, double[] ys) {
    PointBatch batch = new PointBatch(xs, ys, homes.geometry.boxes().bounds());
    Lookup lookup = new Lookup();
    int[] inOrder = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      inOrder[i] = lookup.first(homes, homesInUse, batch.xs[i], batch.ys[i]);
    }
    // In a loop of its own, the scattered writes wait for memory together.
    int[] features = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      features[batch.places[i]] = inOrder[i];
    }
    return features;
  }

  @Override
  public int[][] locateAll(double[] xs, double[] ys, Boundary rule) {
    PointBatch batch = new PointBatch(xs, ys, homes.geometry.boxes().bounds());
    Lookup lookup = new Lookup();
    int[][] features = new int[xs.length][];
    for (int i = 0; i < xs.length; i++) {
      features[batch.places[i]] = lookup.all(homes, homesInUse, batch.xs[i], batch.ys[i], rule);
    }
    return features;
  }

  @Override
  public @Nullable Frontier nearestInCells(Ruler ruler, double limit) {
    return homes.totals().crowded()
        ? Frontier.nearest(
            ruler, limit, search -> homes.cells.descend(search, homes.faces::featureOf))
        : null;
  }

  @Override
  public IndexInfo info() {
    long segments = homes.sheet.size();
    return new IndexInfo(
        segments,
        segments > 0 ? 1 : 0,
        homes.partsInCells(),
        homes.sheet.runCount(),
        homes.sheet.dynamicSize());
  }

  @Override
  public IndexShares shares() {
    long cellParts = homes.partsInCells();
    long sheetSegments = homes.sheet.size();
    Homes.Totals totals = homes.totals();
    return new IndexShares(
        totals.parts() - cellParts, sheetSegments, cellParts, totals.segments() - sheetSegments);
  }

  @Override
  public void forEachFlaw(FlawVisitor visitor) {
    FlawSearch search = new FlawSearch(homes.faces, homes.geometry, homes::isInCells, visitor);
    BitSet features = new BitSet();
    homes.obstacles.forEach(
        (obstacle, face) -> {
          if (obstacle.isInvalid()) {
            search.invalid(face, obstacle.place());
          } else {
            features.set(homes.faces.featureOf(face));
          }
        });
    homes.obstacles.forEach(
        (obstacle, face) -> {
          if (obstacle.isOverlap()) {
            search.overlap(face, obstacle.blocker(), obstacle.place());
          }
        });
    if (homes.totals().crowded()) {
      homes.geometry.table().forEachFeature(search::searchAround);
    } else {
      features.stream().forEach(search::searchAround);
    }
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    homes.forEachBlock(action);
  }

  @Override
  public void check() {
    homes.check();
    IndexCheck.run(homes);
  }
}
