package org.pointlocation.internal.shooter.composite;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;

/** One ray through several shooters. It advances a cursor only when its hit has been passed. */
final class MergedCursor implements RayCursor {
  private final List<RayCursor> cursors;
  private final @Nullable Segment[] hits;
  private int taken = -1;

  MergedCursor(List<RayCursor> cursors) {
    this.cursors = cursors;
    this.hits = new Segment[cursors.size()];
    for (int i = 0; i < hits.length; i++) {
      hits[i] = cursors.get(i).next();
    }
  }

  @Override
  public @Nullable Segment next() {
    if (taken >= 0) {
      hits[taken] = cursors.get(taken).next();
    }
    Segment lowest = null;
    taken = -1;
    for (int i = 0; i < hits.length; i++) {
      Segment hit = hits[i];
      if (hit != null && (lowest == null || hit.compareAlongRay(lowest) < 0)) {
        lowest = hit;
        taken = i;
      }
    }
    return lowest;
  }
}
