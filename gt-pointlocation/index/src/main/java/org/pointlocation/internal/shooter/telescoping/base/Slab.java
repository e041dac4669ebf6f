package org.pointlocation.internal.shooter.telescoping.base;

import java.util.List;
import org.pointlocation.shooting.Segment;

/**
 * A node of the base tree as its parent sees it.
 *
 * @param left the slab's left boundary, which may be infinite
 * @param right the slab's right boundary, which may be infinite
 * @param block a {@link BaseLeaf} if the height is 0, else a {@link BaseNode}
 * @param height above that of every child
 * @param weight the segment endpoints strictly between the boundaries
 */
public record Slab(double left, double right, int block, int height, int weight) {
  /** A slab whose node has yet to be built. */
  public static Slab unbuilt(double left, double right) {
    return new Slab(left, right, 0, 0, 0);
  }

  public boolean isLeaf() {
    return height == 0;
  }

  /** Whether x lies strictly between the boundaries. */
  public boolean holds(double x) {
    return left < x && x < right;
  }

  public boolean isSpannedBy(Segment segment) {
    return segment.x1() <= left && right <= segment.x2();
  }

  /** What a segment adds to the weight. If it is not 0, the segment is stored in this subtree. */
  public int endpointsOf(Segment segment) {
    return (holds(segment.x1()) ? 1 : 0) + (holds(segment.x2()) ? 1 : 0);
  }

  /** What the segments add to the weight. */
  public int endpointsOf(List<Segment> segments) {
    int endpoints = 0;
    for (Segment segment : segments) {
      endpoints += endpointsOf(segment);
    }
    return endpoints;
  }

  public Slab withWeight(int newWeight) {
    return new Slab(left, right, block, height, newWeight);
  }
}
