package org.pointlocation.internal.shooter.horizontal;

import org.pointlocation.internal.shooter.coloured.Leaf;

/**
 * Finds the winners among the ends in one leaf: of those that enter the slab from the left the one
 * that reaches farthest right, and the other way round. The first of equals wins. A ray that meets
 * any end of the leaf therefore meets a winner.
 */
final class Election {
  private final double slabStart;
  private int fromLeft = -1;
  private int fromRight = -1;
  private double rightmost = Double.NEGATIVE_INFINITY;
  private double leftmost = Double.POSITIVE_INFINITY;

  Election(double slabStart) {
    this.slabStart = slabStart;
  }

  static Election in(Leaf leaf, Slabs slabs) {
    Election election = new Election(slabs.bound(0));
    for (int index = 0; index < leaf.count(); index++) {
      if (Role.of(leaf.mark(index)).isEnd()) {
        election.offer(index, Keys.x1(leaf, index), Keys.x2(leaf, index));
      }
    }
    return election;
  }

  void offer(int index, double x1, double x2) {
    if (x1 < slabStart) {
      if (x2 > rightmost) {
        rightmost = x2;
        fromLeft = index;
      }
    } else if (x1 < leftmost) {
      leftmost = x1;
      fromRight = index;
    }
  }

  /** The role that an end should have. */
  Role roleOf(int index) {
    return index == fromLeft || index == fromRight ? Role.WINNER : Role.END;
  }
}
