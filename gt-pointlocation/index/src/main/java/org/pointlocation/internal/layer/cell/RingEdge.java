package org.pointlocation.internal.layer.cell;

import org.pointlocation.internal.planar.exact.Predicates;

/**
 * One edge of a ring, in the ring's direction. It may be vertical or a single point.
 *
 * @param ring the {@link #ring(int, int) key} of its ring
 */
public record RingEdge(long ring, double x1, double y1, double x2, double y2) {
  /** A key's lowest bits are zero, which leaves room for a tag's quadrants or a lookup's flag. */
  static final int SPARE_BITS = 4;

  /** Reads -0.0 as 0.0, so that edges between the same points are equal. */
  public RingEdge {
    x1 += 0.0;
    y1 += 0.0;
    x2 += 0.0;
    y2 += 0.0;
  }

  /**
   * The key of a ring. Keys sort by face, and within a face the shell comes first.
   *
   * @param id 0 for the shell, and for a hole a number that no other hole of the face has
   */
  public static long ring(int face, int id) {
    return (long) face << Integer.SIZE | (long) id << SPARE_BITS;
  }

  static int faceOf(long ring) {
    return (int) (ring >>> Integer.SIZE);
  }

  static boolean isShell(long ring) {
    return (int) ring == 0;
  }

  /**
   * The edge's share in its ring's parity at a point of a cell with the given top: whether it
   * passes above the point, flipped for each of its ends that is above the cell and not right of
   * the point. Around a closed ring the ends cancel in pairs, and for an edge that misses the cell
   * the result is the same at every point of the cell.
   */
  boolean flips(double x, double y, double top) {
    boolean startsLeft = x1 <= x;
    boolean endsLeft = x2 <= x;
    boolean above =
        startsLeft != endsLeft
            && Predicates.orientation(x1, y1, x2, y2, x, y) == (startsLeft ? -1 : 1);
    return above ^ (startsLeft && y1 > top) ^ (endsLeft && y2 > top);
  }

  /** Whether the other edge goes on from this one in the same ring. */
  boolean leadsTo(RingEdge next) {
    return ring == next.ring && x2 == next.x1 && y2 == next.y1;
  }
}
