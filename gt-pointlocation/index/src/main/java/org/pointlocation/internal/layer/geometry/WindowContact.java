package org.pointlocation.internal.layer.geometry;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.exact.Predicates;

/**
 * Tells exactly whether a part's boundary touches a closed, finite window: the search stops at the
 * first edge that has a point in it.
 */
final class WindowContact extends EdgeSearch {
  WindowContact(Envelope window) {
    super(window);
  }

  /** The edge's box meets the window, so it misses only if all corners are on one side of it. */
  @Override
  boolean edge(int ring, boolean interiorLeft, double x1, double y1, double x2, double y2) {
    boolean rising = (x1 < x2) == (y1 < y2);
    int one = Predicates.orientation(x1, y1, x2, y2, minX, rising ? maxY : minY);
    int opposite = Predicates.orientation(x1, y1, x2, y2, maxX, rising ? minY : maxY);
    return one * opposite > 0;
  }
}
