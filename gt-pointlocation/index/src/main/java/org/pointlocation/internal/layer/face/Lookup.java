package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_CELLS;
import static org.pointlocation.internal.layer.face.OccupancyGrid.ASK_SHEET;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.pointlocation.internal.layer.cell.CellLookup;
import org.pointlocation.internal.shooter.FaceCodes;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/**
 * One thread's lookups in any {@link FaceIndex}. It owns all that they write to, so they allocate
 * nothing but their result, unless a point is on a border or near a recent edit.
 */
final class Lookup implements IntConsumer {
  private static final int[] NO_FEATURES = {};

  /** Weak, so that a container's thread keeps neither a file mapped nor our classes loaded. */
  private static final ThreadLocal<WeakReference<Lookup>> OWN = new ThreadLocal<>();

  private final BlockView view = new BlockView();
  private final RunProbe probe = new RunProbe();
  private final CellLookup cells = new CellLookup();

  /** The faces that hold the point, and then their features. There is usually one. */
  private int[] found = new int[8];

  private int count;

  /** The calling thread's lookup, which starts from the top of each structure. */
  static Lookup ofThread() {
    WeakReference<Lookup> kept = OWN.get();
    Lookup lookup = kept == null ? null : kept.get();
    if (lookup == null) {
      lookup = new Lookup();
      OWN.set(new WeakReference<>(lookup));
    }
    lookup.probe.reset();
    return lookup;
  }

  /** As {@link PointIndex#locate}. Only the homes that are in use are asked. */
  int first(Homes homes, int homesInUse, double x, double y) {
    find(homes, homesInUse, x, y, Boundary.ONE);
    int first = count == 0 ? Locator.NO_FEATURE : found[0];
    for (int i = 1; i < count; i++) {
      first = Math.min(first, found[i]);
    }
    return first;
  }

  /** As {@link PointIndex#locateAll}. */
  int[] all(Homes homes, int homesInUse, double x, double y, Boundary rule) {
    find(homes, homesInUse, x, y, rule);
    if (count <= 1) {
      return count == 0 ? NO_FEATURES : new int[] {found[0]};
    }
    Arrays.sort(found, 0, count);
    int distinct = 1;
    for (int i = 1; i < count; i++) {
      if (found[i] != found[distinct - 1]) {
        found[distinct++] = found[i];
      }
    }
    return Arrays.copyOf(found, distinct);
  }

  @Override
  public void accept(int face) {
    if (count == found.length) {
      found = Arrays.copyOf(found, 8 * count);
    }
    if (count == 0 || found[count - 1] != face) {
      found[count++] = face;
    }
  }

  private void find(Homes homes, int homesInUse, double x, double y, Boundary rule) {
    count = 0;
    int code = Double.isFinite(x) && Double.isFinite(y) ? homes.grid.codeAt(x, y, view) : 0;
    if (FaceCodes.isCovered(code)) {
      accept(FaceCodes.coveringFace(code));
    } else {
      if ((code & homesInUse & ASK_SHEET) != 0) {
        SheetLookup.holders(homes.sheet, probe, x, y, rule, this);
      }
      if ((code & homesInUse & ASK_CELLS) != 0) {
        homes.cells.holders(cells, x, y, rule, this);
      }
    }
    for (int i = 0; i < count; i++) {
      found[i] = homes.faces.featureOf(found[i], view);
    }
  }
}
