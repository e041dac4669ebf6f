package org.pointlocation.store;

/** Who owns a point that lies on an edge or vertex. The rules apply to each polygon part. */
public enum Boundary {
  /** Every polygon that touches the point, as in {@code INTERSECTS}. */
  ALL,
  /** No polygon that only touches the point, as in {@code CONTAINS}. */
  NONE,
  /**
   * The polygon above the point, or right of a vertical edge, as in {@code pointInFace}. Where
   * polygons do not overlap, no point has two owners.
   */
  ONE
}
