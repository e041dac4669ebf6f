package org.pointlocation.internal.layer.geometry;

import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.store.Boundary;

/**
 * Decides whether a part holds a point by counting the edges above the point, exactly. Each ring is
 * read by the even-odd rule and the part is its shell less its holes, which gives invalid polygons
 * a meaning too. Edges are half-open in x.
 */
final class CrossingCount extends EdgeSearch {
  private int ring;
  private boolean odd;
  private boolean touched;

  private boolean inShell;
  private boolean onShell;
  private boolean inHole;
  private boolean onHole;
  private boolean strictlyInHole;

  CrossingCount(double x, double y) {
    super(x, x, y, Double.POSITIVE_INFINITY);
  }

  @Override
  boolean edge(int edgeRing, boolean interiorLeft, double x1, double y1, double x2, double y2) {
    if (edgeRing != ring) {
      endRing();
      ring = edgeRing;
      if (!inShell) {
        return false;
      }
    }
    double x = minX;
    double y = minY;
    int turn;
    if (y1 > y && y2 > y) {
      turn = -1;
    } else if (x1 < x2) {
      turn = Predicates.orientation(x1, y1, x2, y2, x, y);
    } else {
      turn = Predicates.orientation(x2, y2, x1, y1, x, y);
    }
    // Unless the edge is wholly above the point, its box holds it: on its line means on the edge.
    touched |= turn == 0;
    odd ^= turn < 0 && (x < x1 || x < x2);
    return true;
  }

  /** The answer, once all edges have been seen. */
  boolean holds(Boundary rule) {
    endRing();
    return switch (rule) {
      case ONE -> inShell && !inHole;
      case NONE -> inShell && !inHole && !onShell && !onHole;
      case ALL -> onShell || (inShell && !strictlyInHole);
    };
  }

  private void endRing() {
    if (ring == 0) {
      inShell = odd;
      onShell = touched;
    } else {
      inHole |= odd;
      onHole |= touched;
      strictlyInHole |= odd && !touched;
    }
    odd = false;
    touched = false;
  }
}
