package org.pointlocation.internal.shooter.telescoping;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.base.BaseLeaf;
import org.pointlocation.internal.shooter.telescoping.order.Probe;
import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.shooter.telescoping.portion.PortionSearch;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * The weighted telescoping search of Section 3. It goes from portion to portion down to a base leaf
 * and keeps the lowest hit. Each further segment is another search, from the last hit.
 */
final class Ray implements RayCursor {
  private final PortionSearch search;
  private final int header;
  private final double x;
  private final Side side;
  private final Probe start;
  private @Nullable Segment last;

  Ray(BlockReader blocks, int header, double x, Side side, Probe start) {
    this.search = new PortionSearch(blocks);
    this.header = header;
    this.x = x;
    this.side = side;
    this.start = start;
  }

  @Override
  public @Nullable Segment next() {
    if (last != null && Segments.isSky(last)) {
      return null;
    }
    Probe probe = last == null ? start : Probe.after(last);
    Segment best = Segments.SKY;
    BlockView view = search.enter(Header.entrance(search.enter(header)));
    while (!BaseLeaf.isShownBy(view)) {
      best = search.successor(search.slabAt(x, side), probe, best);
      view = search.enter(search.next());
    }
    last = BaseLeaf.successor(view, x, side, probe, best);
    return Segments.isSky(last) ? null : last;
  }
}
