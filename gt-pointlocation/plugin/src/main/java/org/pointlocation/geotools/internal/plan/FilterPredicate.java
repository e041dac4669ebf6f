package org.pointlocation.geotools.internal.plan;

import java.util.function.IntPredicate;
import org.geotools.api.filter.Filter;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;

/**
 * Tells whether a stored feature passes a filter, as a query would decide. It looks only at the
 * features that it is asked about, and remembers recent answers. Threads may share it.
 */
public final class FilterPredicate implements IntPredicate {
  private static final int MOST_REMEMBERED = 1 << 16;

  private final LayerView view;
  private final LayerType type;
  private final Condition condition;

  /**
   * One more than a feature's number, negated if it failed, in the slot of the number's low bits.
   * Threads race for slots, but each value is right for the feature that it names.
   */
  private final int[] answers;

  /** Plans the filter on a view that does not change. */
  public FilterPredicate(LayerView view, LayerType type, Filter filter) {
    this.view = view;
    this.type = type;
    this.condition = view.snapshot().read(() -> new Planner(view, type).plan(filter));
    this.answers =
        new int[Integer.highestOneBit((int) Math.min(MOST_REMEMBERED, 2 * view.count() + 1))];
  }

  @Override
  public boolean test(int feature) {
    int slot = feature & (answers.length - 1);
    int answer = answers[slot];
    if (answer == 0 || Math.abs(answer) != feature + 1) {
      Row row = new Row(view, type, LayerType.GEOMETRY_FACTORY, feature);
      answer = view.snapshot().read(() -> condition.holds(row)) ? feature + 1 : -(feature + 1);
      answers[slot] = answer;
    }
    return answer > 0;
  }
}
