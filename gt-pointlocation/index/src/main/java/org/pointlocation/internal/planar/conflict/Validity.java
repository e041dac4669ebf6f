package org.pointlocation.internal.planar.conflict;

import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.Windows;

/**
 * Decides whether ray shooting gives the right answers for a part. It does if
 *
 * <ol>
 *   <li>no two edges cross or run along each other, vertical ones included;
 *   <li>each ring that has vertices has an area, and keeps it on one side; and
 *   <li>holes lie inside the shell and outside one another.
 * </ol>
 *
 * <p>Rings may touch themselves and each other at points, so this accepts more than OGC validity.
 */
public final class Validity {
  private static final int INTERIOR = 0;

  /** Each window costs a pass over the part, and a test of the whole about as much as this many. */
  private static final int MOST_WINDOWS = 8;

  /** The quick proofs beat a sweep on a part this small, however narrow the window. */
  private static final int MOST_VERTICES_TESTED_WHOLE = 32;

  private Validity() {}

  /** A place where the part is invalid, or null. */
  public static @Nullable Conflict flaw(Part part) {
    if (part.ringCount() == 1 && EdgeContact.isSmallAndSimple(part.ring(0))) {
      return null;
    }
    RingContact rings = new RingContact(part);
    if (rings.provesValid()) {
      return null;
    }
    // Most contacts are flaws, and a thin strip around one is enough to show that.
    Envelope contact = rings.contact();
    Conflict near = contact.isNull() ? null : flaw(part, contact.getMinX(), contact.getMaxX());
    return near != null ? near : flaw(part, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** As {@link #flaw(Part)}, for a part that was valid before an edit with these windows. */
  public static @Nullable Conflict flaw(Part part, Windows edit) {
    List<Envelope> windows = edit.boxes();
    if (windows.size() > MOST_WINDOWS || part.vertexCount() <= MOST_VERTICES_TESTED_WHOLE) {
      return flaw(part);
    }
    Conflict flaw = null;
    for (int i = 0; i < windows.size() && flaw == null; i++) {
      flaw = flaw(part, windows.get(i).getMinX(), windows.get(i).getMaxX());
    }
    return flaw;
  }

  /** A place within an x range where the part is invalid, or null if it is valid there. */
  static @Nullable Conflict flaw(Part part, double minX, double maxX) {
    for (int ring = 0; ring < part.ringCount(); ring++) {
      double[] xy = part.ring(ring);
      if (xy.length > 0 && !hasWidth(xy)) {
        return new Conflict(xy[0], xy[0], xy[1]);
      }
    }
    Strip strip = new Strip(minX, maxX);
    List<Vertical> verticals = new ArrayList<>();
    part.forEachEdge(
        minX,
        maxX,
        (ring, interiorLeft, x1, y1, x2, y2) -> {
          // The inside of each hole has a label of its own: the hole's ring number.
          int outside = ring == 0 ? NO_LABEL : ring;
          strip.add(
              x1, y1, x2, y2, interiorLeft ? INTERIOR : outside, interiorLeft ? outside : INTERIOR);
          if (x1 == x2 && y1 != y2) {
            verticals.add(new Vertical(x1 + 0.0, Math.min(y1, y2), Math.max(y1, y2)));
          }
        });
    Conflict retraced = firstOverlap(verticals);
    return retraced != null ? retraced : strip.firstConflict(false);
  }

  private static boolean hasWidth(double[] xy) {
    for (int i = 2; i < xy.length; i += 2) {
      if (xy[i] != xy[0]) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Conflict firstOverlap(List<Vertical> verticals) {
    verticals.sort(Comparator.comparingDouble(Vertical::x).thenComparingDouble(Vertical::low));
    for (int i = 1; i < verticals.size(); i++) {
      Vertical lower = verticals.get(i - 1);
      Vertical upper = verticals.get(i);
      if (lower.x() == upper.x() && upper.low() < lower.high()) {
        return new Conflict(upper.x(), upper.x(), upper.low());
      }
    }
    return null;
  }

  private record Vertical(double x, double low, double high) {}
}
