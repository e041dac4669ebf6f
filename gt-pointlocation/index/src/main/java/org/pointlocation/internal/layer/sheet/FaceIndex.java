package org.pointlocation.internal.layer.sheet;

import static org.pointlocation.internal.shooter.FaceCodes.GAP;
import static org.pointlocation.store.Locator.NO_FEATURE;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.shooter.panel.PanelledShooter;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;

/**
 * Tells which features of a layer hold a point, exactly, however its polygons overlap. Threads may
 * share it. {@link FaceIndexEditor} changes it.
 *
 * <p>Ray shooting needs segments that do not cross, so each polygon part is a face on a sheet, and
 * the faces of one sheet are valid and have disjoint interiors. A sheet's shooter holds exactly the
 * non-vertical edges of its faces. A part that is invalid, or fits no sheet, is loose.
 *
 * <p>A lookup shoots a ray on each sheet that the {@link OccupancyGrid} names, which in a clean
 * layer is one at most, and counts the crossings of the loose parts whose boxes hold the point.
 */
public final class FaceIndex implements BlockStructure {
  private static final int LOOSE_BIT = 1 << Placement.LOOSE;

  private final Sheets sheets;
  private final PanelledShooter[] shooters;
  private final GeometryTable geometries;
  private final int sheetsInUse;

  public FaceIndex(BlockReader blocks, int root, GeometryTable geometries) {
    this.sheets = new Sheets(blocks, root);
    this.shooters = sheets.shooters.toArray(PanelledShooter[]::new);
    this.geometries = geometries;
    int inUse = sheets.placements.loose.size() > 0 ? LOOSE_BIT : 0;
    for (int sheet = 0; sheet < shooters.length; sheet++) {
      inUse |= shooters[sheet].size() > 0 ? 1 << sheet : 0;
    }
    this.sheetsInUse = inUse;
  }

  public static int create(BlockWriter blocks) {
    return Sheets.create(blocks);
  }

  /** The first feature that holds the point under {@link Boundary#ONE}, or {@code NO_FEATURE}. */
  public int locate(double x, double y) {
    int wanted = cellAt(x, y);
    if (wanted < 0) {
      return sheets.faces.featureOf(~wanted);
    }
    if ((wanted & LOOSE_BIT) != 0) {
      int[] features = locateAll(x, y, Boundary.ONE);
      return features.length == 0 ? NO_FEATURE : features[0];
    }
    int first = NO_FEATURE;
    for (; wanted != 0; wanted &= wanted - 1) {
      int face = SheetLookup.owner(shooters[Integer.numberOfTrailingZeros(wanted)], x, y);
      if (face != GAP) {
        int feature = sheets.faces.featureOf(face);
        first = first == NO_FEATURE ? feature : Math.min(first, feature);
      }
    }
    return first;
  }

  /** Every feature that holds the point under a rule, in ascending order. */
  public int[] locateAll(double x, double y, Boundary rule) {
    int wanted = cellAt(x, y);
    if (wanted < 0) {
      return new int[] {sheets.faces.featureOf(~wanted)};
    }
    Matches matches = new Matches(sheets.faces);
    for (int bits = wanted & ~LOOSE_BIT; bits != 0; bits &= bits - 1) {
      SheetLookup.holders(shooters[Integer.numberOfTrailingZeros(bits)], x, y, rule, matches);
    }
    if ((wanted & LOOSE_BIT) != 0) {
      sheets.looseHolders(geometries, x, y, rule, matches);
    }
    return matches.features();
  }

  public IndexInfo info() {
    List<PanelledShooter> used =
        sheets.shooters.stream().filter(sheet -> sheet.size() > 0).toList();
    return new IndexInfo(
        sheets.segments(),
        used.size(),
        sheets.placements.loose.size(),
        used.stream().mapToInt(PanelledShooter::runCount).sum(),
        used.stream().mapToLong(PanelledShooter::dynamicSize).sum());
  }

  /** Reports each part that is not on the first sheet, and each there that a valid one overlaps. */
  public void forEachFlaw(BoxTree featureBoxes, FlawVisitor visitor) {
    OverlapTest overlaps = new OverlapTest(sheets, geometries, featureBoxes, Effort.unlimited());
    BitSet reported = new BitSet();
    sheets.placements.forEach(
        (placement, face) -> {
          Conflict place = placement.conflicts().get(0);
          visitor.flaw(
              sheets.faces.featureOf(face),
              placement.valid() ? Flaw.Kind.OVERLAP : Flaw.Kind.INVALID,
              place.x(),
              place.y());
          if (placement.valid()) {
            overlaps.search(
                face,
                placement.part(),
                0,
                placement.box(),
                reported::get,
                (other, conflict) -> {
                  reported.set(other);
                  visitor.flaw(
                      sheets.faces.featureOf(other), Flaw.Kind.OVERLAP, conflict.x(), conflict.y());
                  return true;
                });
          }
        });
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    sheets.forEachBlock(action);
  }

  @Override
  public void check() {
    sheets.check();
    SheetCheck.run(sheets, geometries);
  }

  /** As {@link OccupancyGrid#cellAt}, less the sheets that are empty. */
  private int cellAt(double x, double y) {
    int cell = Double.isFinite(x) && Double.isFinite(y) ? sheets.grid.cellAt(x, y) : 0;
    return cell < 0 ? cell : cell & sheetsInUse;
  }

  /** Receives flaws by feature number. */
  @FunctionalInterface
  public interface FlawVisitor {
    void flaw(int feature, Flaw.Kind kind, double x, double y);
  }
}
