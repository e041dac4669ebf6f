package org.pointlocation.internal.layer.face;

import static org.pointlocation.internal.shooter.FaceCodes.BOUNDARY;
import static org.pointlocation.internal.shooter.FaceCodes.GAP;

import java.util.function.IntConsumer;
import org.pointlocation.internal.shooter.panel.PanelledShooter;
import org.pointlocation.internal.shooter.run.RunProbe;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;
import org.pointlocation.store.Boundary;

/**
 * The three boundary rules on the sheet, by ray shooting. A shooter knows no vertical edges, so a
 * point is on one exactly when the rays left and right of it find different faces.
 */
final class SheetLookup {
  private SheetLookup() {}

  /** The face that holds the point under {@link Boundary#ONE}, or {@code GAP}. */
  static int owner(PanelledShooter sheet, RunProbe probe, double x, double y) {
    return look(sheet, probe, x, y, Side.RIGHT, touched -> {});
  }

  /** Reports the faces that hold the point under a rule, some perhaps more than once. */
  static void holders(
      PanelledShooter sheet, RunProbe probe, double x, double y, Boundary rule, IntConsumer found) {
    switch (rule) {
      case ONE -> report(owner(sheet, probe, x, y), found);
      case ALL -> {
        report(look(sheet, probe, x, y, Side.RIGHT, found), found);
        report(look(sheet, probe, x, y, Side.LEFT, found), found);
      }
      case NONE -> {
        int right = sheet.faceAround(probe, x, y, Side.RIGHT);
        if (right >= 0 && right == sheet.faceAround(probe, x, y, Side.LEFT)) {
          found.accept(right);
        }
      }
    }
  }

  /** Passes any segments through the point, and returns the face just above them. */
  private static int look(
      PanelledShooter sheet, RunProbe probe, double x, double y, Side side, IntConsumer touched) {
    int face = sheet.faceAround(probe, x, y, side);
    return face == BOUNDARY ? faceAbove(sheet.shoot(x, y, side), x, y, touched) : face;
  }

  private static int faceAbove(RayCursor ray, double x, double y, IntConsumer touched) {
    Segment hit = ray.next();
    for (; hit != null && hit.sideOf(x, y) == 0; hit = ray.next()) {
      touched.accept(hit.face());
    }
    return hit != null && hit.interiorBelow() ? hit.face() : GAP;
  }

  private static void report(int face, IntConsumer found) {
    if (face != GAP) {
      found.accept(face);
    }
  }
}
