package org.pointlocation.internal.planar.polygon;

/** Receives a part's edges, each in the direction of its ring. */
@FunctionalInterface
public interface EdgeVisitor {
  /**
   * Takes one edge, which may be vertical or a single point.
   *
   * @param ring 0 for the shell, then the holes
   * @param interiorLeft {@link Part#interiorLeft} of that ring
   */
  void edge(int ring, boolean interiorLeft, double x1, double y1, double x2, double y2);
}
