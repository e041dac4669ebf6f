package org.pointlocation.internal.shooter.telescoping.portion;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.shooting.Segment;

/**
 * The segments of a catalog that span one child slab and lead to one portion of that child.
 *
 * @param slab the child's index
 * @param floor the down-bridge below the gap, or null for the lowest gap
 * @param ceiling the down-bridge that ends the gap and belongs to it, or the sky
 */
public record Gap(int slab, @Nullable Segment floor, Segment ceiling) {
  /** Whether a segment that spans the slab comes after the floor. */
  public boolean startsBelow(Segment segment) {
    return floor == null || Segments.compare(floor, segment) < 0;
  }

  boolean endsAbove(Segment segment) {
    return Segments.compare(segment, ceiling) < 0;
  }

  boolean holds(Segment segment, int units) {
    return (units & (1 << slab)) != 0
        && startsBelow(segment)
        && Segments.compare(segment, ceiling) <= 0;
  }
}
