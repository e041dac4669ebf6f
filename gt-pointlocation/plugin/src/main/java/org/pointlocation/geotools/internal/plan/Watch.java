package org.pointlocation.geotools.internal.plan;

import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.QueryMonitor;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.StoredView;

/** Tells a query's {@link QueryMonitor} what is read from one view. */
public record Watch(QueryMonitor monitor, StoredView view) {
  /** The monitor among a query's hints, if there is one. */
  public static @Nullable QueryMonitor monitorOf(@Nullable Hints hints) {
    return hints != null && hints.get(QueryMonitor.HINT) instanceof QueryMonitor given
        ? given
        : null;
  }

  /** The watch, or null if there is no monitor or the view has edits. */
  public static @Nullable Watch of(@Nullable QueryMonitor monitor, LayerView view) {
    return monitor != null && view instanceof StoredView stored ? new Watch(monitor, stored) : null;
  }

  void beforeValue(int number, boolean decodesGeometry) {
    monitor.beforeValue();
    if (decodesGeometry) {
      monitor.beforeDecoding(view.layer().vertexCount(number));
    }
  }

  /** Reports a result, and returns it. The null that ends the results is passed through. */
  public @Nullable Row found(@Nullable Row row) {
    if (row != null) {
      monitor.found(view.snapshot().guarded(view.layer().outline(row.number())));
    }
    return row;
  }
}
