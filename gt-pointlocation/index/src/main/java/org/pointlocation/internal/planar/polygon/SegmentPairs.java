package org.pointlocation.internal.planar.polygon;

import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.shooting.Segment;

/** The {@link Predicates} on two segments, whatever their faces. */
public final class SegmentPairs {
  private SegmentPairs() {}

  /** As {@link Predicates#cross}. */
  public static boolean cross(Segment a, Segment b) {
    return Predicates.cross(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1(), b.x2(), b.y2());
  }

  /** As {@link Predicates#compare}: -1 if a is below b, 1 if it is above, 0 if they coincide. */
  public static int compare(Segment a, Segment b) {
    return Predicates.compare(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1(), b.x2(), b.y2());
  }
}
