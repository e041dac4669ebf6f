package org.pointlocation.internal.planar.conflict;

import static org.pointlocation.internal.planar.conflict.Stretches.LEAF_EDGES;
import static org.pointlocation.internal.planar.conflict.Stretches.ROOT;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * A quick proof that a part is valid, which spares most parts a sweep. It compares two {@link
 * Stretches} only where their boxes meet. It gives up on any contact at all, and on rings such as
 * spirals whose boxes are no help.
 */
final class RingContact {
  private static final int COMPARISONS_PER_EDGE = 16;

  private final Stretches stretches;
  private final double[] xy;
  private final int rings;
  private long budget;

  private final Envelope contact = new Envelope();

  RingContact(Part part) {
    this.rings = part.ringCount();
    this.stretches = new Stretches(part);
    this.xy = stretches.xy;
    this.budget = (long) COMPARISONS_PER_EDGE * part.vertexCount();
  }

  /**
   * True only if each edge meets no other, except its two neighbours at their shared vertices, and
   * the holes lie inside the shell and outside one another. Repeated points do not count.
   */
  boolean provesValid() {
    for (int ring = 0; ring < rings; ring++) {
      if (stretches.edgeCount(ring) < 3) {
        return false;
      }
    }
    if (!isClear(ROOT, ROOT)) {
      return false;
    }
    // If every hole lies in an odd number of rings, none lies in no ring or in two, so each lies in
    // the shell alone.
    for (int hole = 1; hole < rings; hole++) {
      if (crossingsAbove(hole, ROOT) % 2 == 0 || budget < 0) {
        return false;
      }
    }
    return true;
  }

  /** The box of two edges whose contact ended the proof, or else an empty one. */
  Envelope contact() {
    return contact;
  }

  /** Whether two stretches of one depth, the first not after the second, have no contact. */
  private boolean isClear(int a, int b) {
    if (!stretches.meet(a, b)) {
      return true;
    }
    if (--budget < 0) {
      return false;
    }
    if (stretches.isLeaf(a)) {
      return stretches.headOneWay(a, b) || areLeavesClear(a, b);
    }
    for (int first = 2 * a; first <= 2 * a + 1; first++) {
      for (int second = Math.max(first, 2 * b); second <= 2 * b + 1; second++) {
        if (!isClear(first, second)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean areLeavesClear(int a, int b) {
    budget -= LEAF_EDGES;
    int ring = stretches.ring(a);
    int first = stretches.firstVertex(ring);
    int last = first + stretches.edgeCount(ring) - 1;
    for (int i = stretches.firstEdge(a); i < stretches.endEdge(a); i++) {
      double minX = Math.min(xy[2 * i], xy[2 * i + 2]);
      double maxX = Math.max(xy[2 * i], xy[2 * i + 2]);
      double minY = Math.min(xy[2 * i + 1], xy[2 * i + 3]);
      double maxY = Math.max(xy[2 * i + 1], xy[2 * i + 3]);
      if (!stretches.meets(b, minX, maxX, minY, maxY)) {
        continue;
      }
      for (int j = Math.max(i + 1, stretches.firstEdge(b)); j < stretches.endEdge(b); j++) {
        if (EdgeContact.reaches(xy, j, 0, minX, maxX)
            && EdgeContact.reaches(xy, j, 1, minY, maxY)
            && EdgeContact.mayTouch(xy, i, j, i == first && j == last)) {
          contact.init(minX, maxX, minY, maxY);
          contact.expandToInclude(xy[2 * j], xy[2 * j + 1]);
          contact.expandToInclude(xy[2 * j + 2], xy[2 * j + 3]);
          return false;
        }
      }
    }
    return true;
  }

  /** How many edges of other rings a ray meets on its way up from a ring's first vertex. */
  private int crossingsAbove(int ring, int node) {
    int vertex = stretches.firstVertex(ring);
    double x = xy[2 * vertex];
    if (!stretches.meets(node, x, x, xy[2 * vertex + 1], Double.MAX_VALUE) || --budget < 0) {
      return 0;
    }
    if (!stretches.isLeaf(node)) {
      return crossingsAbove(ring, 2 * node) + crossingsAbove(ring, 2 * node + 1);
    }
    int crossings = 0;
    for (int edge = stretches.firstEdge(node); edge < stretches.endEdge(node); edge++) {
      boolean startsLeft = xy[2 * edge] <= x;
      boolean endsLeft = xy[2 * edge + 2] <= x;
      if (startsLeft != endsLeft && EdgeContact.side(xy, edge, vertex) == (startsLeft ? -1 : 1)) {
        crossings++;
      }
    }
    return stretches.ring(node) == ring ? 0 : crossings;
  }
}
