package org.pointlocation.geotools.internal.plan;

import java.util.PrimitiveIterator;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.api.filter.Filter;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;

/**
 * The rows of a view that pass a filter, in stored order, to be read once by one thread.
 *
 * <p>The candidates are fixed when the selection is made, so a transaction may edit the rows while
 * it reads them. Rows that it removes before they are reached are left out.
 */
public final class Selection {
  private static final Logger LOGGER = Logging.getLogger(Selection.class);

  private final LayerView view;
  private final LayerType type;
  private final GeometryFactory factory;
  private final int @Nullable [] candidates;
  private final Condition residual;
  private PrimitiveIterator.@Nullable OfInt scan;
  private int position;
  private @Nullable Watch watch;

  /** Plans the filter. A null filter passes every row. */
  public Selection(
      LayerView view, LayerType type, @Nullable Filter filter, GeometryFactory factory) {
    this(view, type, filter, factory, null);
  }

  /** The same among some rows, given as a set of numbers, or among all if that is null. */
  public Selection(
      LayerView view,
      LayerType type,
      @Nullable Filter filter,
      GeometryFactory factory,
      int @Nullable [] among) {
    this.view = view;
    this.type = type;
    this.factory = factory;
    Condition condition =
        filter == null ? Condition.Trivial.ALWAYS : new Planner(view, type).plan(filter);
    candidates = among != null ? among : condition.candidates();
    residual = among != null ? condition : condition.residual();
    scan = candidates == null ? view.numbers() : null;
    if (LOGGER.isLoggable(Level.FINE)) {
      LOGGER.fine(
          String.format(
              "Plan for %s: %s, %d candidates, %s: %s",
              type.name(),
              condition.access(),
              candidateCount(),
              isExact() ? "exact" : "tested",
              condition.describe()));
    }
  }

  /** Tells a query's monitor of each candidate from now on. */
  public Selection watchedBy(@Nullable Watch watch) {
    this.watch = watch;
    return this;
  }

  /** Whether the selection is the whole layer, by its filter alone. */
  public boolean isEverything() {
    return candidates == null && isExact();
  }

  /** The next row, or null after the last. */
  public @Nullable Row next() {
    for (int number = nextCandidate(); number != LayerView.ABSENT; number = nextCandidate()) {
      Row row = test(number);
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  /** The row of a number if it is in the selection, else null. */
  public @Nullable Row find(int number) {
    return candidates == null || Numbers.contains(candidates, number) ? test(number) : null;
  }

  /**
   * Whether so many rows are met sooner on a walk through the whole layer than by reading all
   * candidates.
   */
  public boolean isDenseFor(long rows) {
    return candidates == null
        || (double) rows * view.count() < (double) candidates.length * candidates.length;
  }

  private @Nullable Row test(int number) {
    if (view.wasRemoved(number)) {
      return null;
    }
    Row row = new Row(view, type, factory, number).watchedBy(watch);
    return residual.holds(row) ? row : null;
  }

  /** The number of rows, up to a limit. It takes the place of reading them. */
  public long count(long limit) {
    if (isExact()) {
      return Math.min(limit, candidateCount());
    }
    long count = 0;
    while (count < limit && next() != null) {
      count++;
    }
    return count;
  }

  private boolean isExact() {
    return residual == Condition.Trivial.ALWAYS;
  }

  private long candidateCount() {
    return candidates == null ? view.count() : candidates.length;
  }

  private int nextCandidate() {
    if (candidates != null && position < candidates.length) {
      return candidates[position++];
    }
    return scan != null && scan.hasNext() ? scan.nextInt() : LayerView.ABSENT;
  }
}
