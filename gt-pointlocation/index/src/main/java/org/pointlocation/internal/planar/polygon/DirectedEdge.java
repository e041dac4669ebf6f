package org.pointlocation.internal.planar.polygon;

/**
 * One edge of a part, in the direction of its ring. It may be vertical or a single point.
 *
 * @param ring the ring's id; see {@link RingMatching}
 * @param interiorLeft {@link Part#interiorLeft} of that ring
 */
public record DirectedEdge(
    int ring, boolean interiorLeft, double x1, double y1, double x2, double y2) {
  /** Reads -0.0 as 0.0, so that edges between the same points are equal. */
  public DirectedEdge {
    x1 += 0.0;
    y1 += 0.0;
    x2 += 0.0;
    y2 += 0.0;
  }

  public void visit(EdgeVisitor visitor) {
    visitor.edge(ring, interiorLeft, x1, y1, x2, y2);
  }
}
