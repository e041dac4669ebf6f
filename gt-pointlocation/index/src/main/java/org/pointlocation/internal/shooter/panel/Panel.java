package org.pointlocation.internal.shooter.panel;

import java.util.function.Consumer;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.shooting.Segment;

/**
 * A vertical strip of the plane, and a composite of the segments that reach into it, each whole.
 *
 * @param from the left border, which belongs to the panel; the first panel's is infinite
 * @param to the right border; the last panel's is infinite
 */
record Panel(double from, double to, CompositeShooter shooter) {
  boolean isFirst() {
    return from == Double.NEGATIVE_INFINITY;
  }

  boolean isLast() {
    return to == Double.POSITIVE_INFINITY;
  }

  boolean meets(Segment segment) {
    return segment.x1() < to && segment.x2() > from;
  }

  /** Reports the segments that begin here, and so are in no panel further left. */
  void forEachOwnSegment(Consumer<Segment> action) {
    shooter.forEachSegment(
        segment -> {
          if (segment.x1() >= from) {
            action.accept(segment);
          }
        });
  }
}
