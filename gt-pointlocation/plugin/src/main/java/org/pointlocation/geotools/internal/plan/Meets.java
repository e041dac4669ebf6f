package org.pointlocation.geotools.internal.plan;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.view.LayerView;

/** The geometry meets a window. The test reads only the chunks of geometry in the window. */
record Meets(LayerView view, Envelope window) implements Condition {
  @Override
  public boolean holds(Row row) {
    return view.intersects(row.number(), window);
  }

  /** Listing a whole layer through the box index would cost more than it saves. */
  @Override
  public Access access() {
    return window.covers(view.storedBounds()) ? Access.SCAN : Access.BOX_INDEX;
  }

  @Override
  public int @Nullable [] candidates() {
    return access() == Access.SCAN ? null : view.search(window);
  }

  /** As if the features were spread evenly. */
  @Override
  public long estimate(long most) {
    Envelope bounds = view.storedBounds();
    return bounds.getArea() == 0
        ? most
        : (long) (view.count() * bounds.intersection(window).getArea() / bounds.getArea());
  }

  @Override
  public String describe() {
    return "meets " + window;
  }
}
