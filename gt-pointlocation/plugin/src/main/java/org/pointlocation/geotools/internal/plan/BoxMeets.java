package org.pointlocation.geotools.internal.plan;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.view.LayerView;

/** The feature's box meets a window, which the box index answers exactly. */
record BoxMeets(LayerView view, Envelope window) implements Condition {
  @Override
  public boolean holds(Row row) {
    return row.box().intersects(window);
  }

  @Override
  public Access access() {
    return new Meets(view, window).access();
  }

  @Override
  public int @Nullable [] candidates() {
    return new Meets(view, window).candidates();
  }

  @Override
  public long estimate(long most) {
    return new Meets(view, window).estimate(most);
  }

  @Override
  public Condition residual() {
    return access() == Access.SCAN ? this : Trivial.ALWAYS;
  }

  @Override
  public String describe() {
    return "box meets " + window;
  }
}
