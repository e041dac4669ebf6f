package org.pointlocation.internal.shooter.horizontal;

import java.util.Arrays;
import org.pointlocation.shooting.Segment;

/**
 * The x ranges of a node's children, each closed on the left and open on the right. An endpoint on
 * a boundary leaves nothing for a child to store, so any number of segments may share an x.
 */
final class Slabs {
  static final int NO_CHILD = -1;

  private final double[] bounds;

  /** Slabs between ascending bounds, of which the first and the last are the node's own. */
  Slabs(double... bounds) {
    this.bounds = bounds;
  }

  int count() {
    return bounds.length - 1;
  }

  /** Where a child starts, and the one before it ends. */
  double bound(int child) {
    return bounds[child];
  }

  /** The child whose slab holds x, or the nearest. */
  int childAt(double x) {
    return Math.max(0, Math.min(count() - 1, floor(x)));
  }

  int firstSpanned(Segment segment) {
    int found = Arrays.binarySearch(bounds, segment.x1());
    return found >= 0 ? found : -found - 1;
  }

  /** The child after the last that the segment spans. If it spans none, not above the first. */
  int endOfSpanned(Segment segment) {
    return Math.max(0, floor(segment.x2()));
  }

  /** The child that an entry goes on to without being stored in this node, or {@link #NO_CHILD}. */
  int passage(Entry entry) {
    Segment segment = entry.segment();
    if (entry.role() != Role.HOME) {
      return NO_CHILD;
    }
    int child = childAt(segment.x1());
    boolean spans = segment.x1() == bounds[child] && segment.x2() == bounds[child + 1];
    return segment.x2() <= bounds[child + 1] && !spans ? child : NO_CHILD;
  }

  /** The children, two at most, that have an endpoint of the segment strictly inside. */
  int[] childrenWithEnds(Segment segment) {
    int left = around(segment.x1());
    int right = around(segment.x2());
    if (left == NO_CHILD) {
      return right == NO_CHILD ? new int[0] : new int[] {right};
    }
    return right == NO_CHILD ? new int[] {left} : new int[] {left, right};
  }

  private int around(double x) {
    int child = childAt(x);
    return bounds[child] < x && x < bounds[child + 1] ? child : NO_CHILD;
  }

  private int floor(double x) {
    int found = Arrays.binarySearch(bounds, x + 0.0);
    return found >= 0 ? found : -found - 2;
  }
}
