package org.pointlocation.shooting;

import org.pointlocation.internal.planar.exact.Predicates;

/**
 * One side of a non-vertical edge, from left to right. Equal segments are the same segment.
 *
 * @param x1 the left endpoint's x
 * @param y1 the left endpoint's y
 * @param x2 the right endpoint's x, greater than {@code x1}
 * @param y2 the right endpoint's y
 * @param face the number, not negative, of the face that the segment bounds
 * @param interiorBelow true for a top edge of the face, false for a bottom edge
 */
public record Segment(double x1, double y1, double x2, double y2, int face, boolean interiorBelow) {
  /** Refuses vertical, reversed and infinite segments, and reads -0.0 as 0.0. */
  public Segment {
    boolean finite =
        Double.isFinite(x1) && Double.isFinite(y1) && Double.isFinite(x2) && Double.isFinite(y2);
    if (!finite || x1 >= x2 || face < 0) {
      throw new IllegalArgumentException(
          "A segment needs finite endpoints from left to right and a face of 0 or more, not "
              + "(%s %s, %s %s) of face %d".formatted(x1, y1, x2, y2, face));
    }
    x1 += 0.0;
    y1 += 0.0;
    x2 += 0.0;
    y2 += 0.0;
  }

  /**
   * Tells exactly where a point lies.
   *
   * @return 1 above the segment's line, 0 on it, -1 below it
   */
  public int sideOf(double x, double y) {
    return Predicates.orientation(x1, y1, x2, y2, x, y);
  }

  /**
   * Orders two segments that do not cross and whose x ranges share more than a point, as every ray
   * that meets both does. Coinciding segments go top edges first, then by face and x range. This is
   * no comparator for segments in general, since those with separate x ranges have no order.
   *
   * @return a negative number if this segment comes first, 0 if the two are equal
   */
  public int compareAlongRay(Segment other) {
    int order = Predicates.compare(x1, y1, x2, y2, other.x1, other.y1, other.x2, other.y2);
    if (order != 0) {
      return order;
    }
    if (interiorBelow != other.interiorBelow) {
      return interiorBelow ? -1 : 1;
    }
    if (face != other.face) {
      return Integer.compare(face, other.face);
    }
    return x1 != other.x1 ? Double.compare(x1, other.x1) : Double.compare(x2, other.x2);
  }
}
