package org.pointlocation.internal.conflict;

import org.pointlocation.internal.exact.Predicates;

/**
 * A quick proof that a ring is simple, which spares most parts a sweep. It halves the ring again
 * and again, and compares two stretches only where their boxes meet. It gives up on any contact at
 * all, and on rings such as spirals whose boxes are no help.
 */
final class RingContact {
  private static final int COMPARISONS_PER_EDGE = 16;

  /** The edges of a stretch that is not halved further. */
  private static final int LEAF_EDGES = 8;

  private final double[] xy;
  private final int edges;
  private final int leaves;

  /** For each node of a binary heap of stretches: min x, max x, min y, max y. */
  private final double[] boxes;

  private long budget;

  private RingContact(double[] xy) {
    this.xy = xy;
    this.edges = xy.length / 2 - 1;
    this.leaves = Integer.highestOneBit(2 * ((edges + LEAF_EDGES - 1) / LEAF_EDGES) - 1);
    this.boxes = new double[8 * leaves];
    this.budget = (long) COMPARISONS_PER_EDGE * edges;
    measure();
  }

  /** True only if each edge meets no other, except its two neighbours at their shared vertices. */
  static boolean isSurelySimple(double[] ring) {
    return ring.length >= 8 && new RingContact(ring).isClear(1, 1);
  }

  private void measure() {
    for (int node = 2 * leaves - 1; node > 0; node--) {
      for (int axis = 0; axis < 2; axis++) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        if (node < leaves) {
          min = Math.min(boxes[8 * node + 2 * axis], boxes[8 * node + 4 + 2 * axis]);
          max = Math.max(boxes[8 * node + 2 * axis + 1], boxes[8 * node + 5 + 2 * axis]);
        } else {
          for (int vertex = firstEdge(node); vertex <= endEdge(node); vertex++) {
            min = Math.min(min, xy[2 * vertex + axis]);
            max = Math.max(max, xy[2 * vertex + axis]);
          }
        }
        boxes[4 * node + 2 * axis] = min;
        boxes[4 * node + 2 * axis + 1] = max;
      }
    }
  }

  /** Whether two stretches of one depth, the first not after the second, have no contact. */
  private boolean isClear(int a, int b) {
    if (boxes[4 * a] > boxes[4 * b + 1]
        || boxes[4 * b] > boxes[4 * a + 1]
        || boxes[4 * a + 2] > boxes[4 * b + 3]
        || boxes[4 * b + 2] > boxes[4 * a + 3]) {
      return true;
    }
    if (a < leaves) {
      return isClear(2 * a, 2 * b)
          && isClear(2 * a, 2 * b + 1)
          && isClear(2 * a + 1, 2 * b + 1)
          && (a == b || isClear(2 * a + 1, 2 * b));
    }
    budget -= LEAF_EDGES;
    for (int i = firstEdge(a); i < endEdge(a); i++) {
      for (int j = Math.max(i + 1, firstEdge(b)); j < endEdge(b); j++) {
        if (mayTouch(i, j)) {
          return false;
        }
      }
    }
    return budget >= 0;
  }

  private boolean mayTouch(int i, int j) {
    if (j == i + 1 || (i == 0 && j == edges - 1)) {
      return j == i + 1 ? foldsBack(i, j, j + 1) : foldsBack(j, 0, 1);
    }
    return !isApart(i, j, 0)
        && !isApart(i, j, 1)
        && side(i, j) * side(i, j + 1) <= 0
        && side(j, i) * side(j, i + 1) <= 0;
  }

  /** Whether a path through three vertices is straight and does not go on. */
  private boolean foldsBack(int from, int corner, int to) {
    return side(from, to) == 0
        && !isBetween(from, corner, to, 0)
        && !isBetween(from, corner, to, 1);
  }

  private boolean isBetween(int from, int corner, int to, int axis) {
    double value = xy[2 * corner + axis];
    return Math.min(xy[2 * from + axis], xy[2 * to + axis]) < value
        && value < Math.max(xy[2 * from + axis], xy[2 * to + axis]);
  }

  private boolean isApart(int i, int j, int axis) {
    double a1 = xy[2 * i + axis];
    double a2 = xy[2 * i + 2 + axis];
    double b1 = xy[2 * j + axis];
    double b2 = xy[2 * j + 2 + axis];
    return Math.max(a1, a2) < Math.min(b1, b2) || Math.max(b1, b2) < Math.min(a1, a2);
  }

  private int side(int edge, int vertex) {
    return Predicates.orientation(
        xy[2 * edge],
        xy[2 * edge + 1],
        xy[2 * edge + 2],
        xy[2 * edge + 3],
        xy[2 * vertex],
        xy[2 * vertex + 1]);
  }

  private int firstEdge(int leaf) {
    return (leaf - leaves) * LEAF_EDGES;
  }

  private int endEdge(int leaf) {
    return Math.min(edges, firstEdge(leaf) + LEAF_EDGES);
  }
}
