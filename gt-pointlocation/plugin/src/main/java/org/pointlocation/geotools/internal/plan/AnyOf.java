package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.view.Numbers;

/** A disjunction. It has candidates only if all its parts have. */
record AnyOf(List<Condition> parts, Access access) implements Condition {
  /** Merges the exact answers, so that a long list of points costs one search for each row. */
  static Condition of(List<Condition> conditions) {
    List<Condition> parts = new ArrayList<>();
    List<int[]> answers = new ArrayList<>();
    Access worst = Access.LOOKUP;
    for (Condition condition : conditions) {
      if (condition instanceof Hits hits) {
        answers.add(hits.candidates());
      } else {
        parts.add(condition);
        worst = condition.access().compareTo(worst) > 0 ? condition.access() : worst;
      }
    }
    if (!answers.isEmpty() || parts.isEmpty()) {
      parts.add(0, new Hits("union of lookups", Numbers.union(answers)));
    }
    return parts.size() == 1 ? parts.get(0) : new AnyOf(parts, worst);
  }

  @Override
  public boolean holds(Row row) {
    for (Condition part : parts) {
      if (part.holds(row)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int @Nullable [] candidates() {
    return access == Access.SCAN
        ? null
        : Numbers.union(parts.stream().map(Condition::candidates).toList());
  }

  @Override
  public long estimate(long most) {
    return parts.stream().mapToLong(part -> part.estimate(most)).sum();
  }

  @Override
  public String describe() {
    return Condition.join(parts, " or ");
  }
}
