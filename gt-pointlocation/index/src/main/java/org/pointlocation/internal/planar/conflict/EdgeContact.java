package org.pointlocation.internal.planar.conflict;

import org.pointlocation.internal.planar.exact.Predicates;

/** Exact tests on the edges of rings. Edge i leads from the x, y pair i to the next. */
final class EdgeContact {
  /** Up to this many edges, comparing all pairs is quicker than making {@link Stretches}. */
  private static final int FEW_EDGES = 12;

  private EdgeContact() {}

  /** True only if the ring has few edges, and each meets just its neighbours at their vertices. */
  static boolean isSmallAndSimple(double[] ring) {
    int edges = ring.length / 2 - 1;
    if (edges < 3 || edges > FEW_EDGES) {
      return false;
    }
    for (int i = 0; i < edges; i++) {
      for (int j = i + 1; j < edges; j++) {
        if (mayTouch(ring, i, j, i == 0 && j == edges - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** False only if two edges, the earlier one first, are apart or just follow one another. */
  static boolean mayTouch(double[] xy, int i, int j, boolean firstAndLast) {
    if (j == i + 1 || firstAndLast) {
      return j == i + 1 ? foldsBack(xy, i, j, j + 1) : foldsBack(xy, j, i, i + 1);
    }
    return side(xy, i, j) * side(xy, i, j + 1) <= 0 && side(xy, j, i) * side(xy, j, i + 1) <= 0;
  }

  /** Whether a path through three vertices is straight and does not go on. */
  private static boolean foldsBack(double[] xy, int from, int corner, int to) {
    return !isBetween(xy, from, corner, to, 0)
        && !isBetween(xy, from, corner, to, 1)
        && side(xy, from, to) == 0;
  }

  private static boolean isBetween(double[] xy, int from, int corner, int to, int axis) {
    double value = xy[2 * corner + axis];
    return Math.min(xy[2 * from + axis], xy[2 * to + axis]) < value
        && value < Math.max(xy[2 * from + axis], xy[2 * to + axis]);
  }

  static boolean reaches(double[] xy, int edge, int axis, double min, double max) {
    double from = xy[2 * edge + axis];
    double to = xy[2 * edge + 2 + axis];
    return Math.max(from, to) >= min && Math.min(from, to) <= max;
  }

  static int side(double[] xy, int edge, int vertex) {
    return Predicates.orientation(
        xy[2 * edge],
        xy[2 * edge + 1],
        xy[2 * edge + 2],
        xy[2 * edge + 3],
        xy[2 * vertex],
        xy[2 * vertex + 1]);
  }
}
