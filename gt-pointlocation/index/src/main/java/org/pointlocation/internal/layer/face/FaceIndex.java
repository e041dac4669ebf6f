package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_CELLS;
import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_SHEET;
import static org.pointlocation.store.Locator.NO_FEATURE;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.cell.CellTree;
import org.pointlocation.internal.shooter.FaceCodes;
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
    int code = gridCode(x, y);
    if (FaceCodes.isCovered(code)) {
      return homes.faces.featureOf(FaceCodes.coveringFace(code));
    }
    if ((code & ASK_CELLS) != 0) {
      return ask(code, x, y, Boundary.ONE).first();
    }
    int face = code == 0 ? FaceCodes.GAP : SheetLookup.owner(homes.sheet, x, y);
    return face == FaceCodes.GAP ? NO_FEATURE : homes.faces.featureOf(face);
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    int code = gridCode(x, y);
    return FaceCodes.isCovered(code)
        ? new int[] {homes.faces.featureOf(FaceCodes.coveringFace(code))}
        : ask(code, x, y, rule).features();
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

  /** As {@link OccupancyGrid#codeAt}, less the homes that are empty. */
  private int gridCode(double x, double y) {
    int code = Double.isFinite(x) && Double.isFinite(y) ? homes.grid.codeAt(x, y) : 0;
    return FaceCodes.isCovered(code) ? code : code & homesInUse;
  }

  private Matches ask(int code, double x, double y, Boundary rule) {
    Matches matches = new Matches(homes.faces);
    if ((code & ASK_SHEET) != 0) {
      SheetLookup.holders(homes.sheet, x, y, rule, matches);
    }
    if ((code & ASK_CELLS) != 0) {
      homes.cells.holders(x, y, rule, matches);
    }
    return matches;
  }
}
