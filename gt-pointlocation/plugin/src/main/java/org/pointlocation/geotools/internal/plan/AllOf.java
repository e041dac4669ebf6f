package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A conjunction. Its first part has the best access and yields the candidates. */
record AllOf(List<Condition> parts) implements Condition {
  /** Estimates start at this many candidates, which one leaf of an index holds. */
  private static final int FEW = 64;

  static Condition of(List<Condition> conditions) {
    List<Condition> parts = new ArrayList<>(conditions);
    parts.sort(Comparator.comparing(Condition::access));
    List<Condition> indexed = parts.stream().filter(part -> part.access() != Access.SCAN).toList();
    if (indexed.size() > 1
        && indexed.get(0).access() != Access.LOOKUP
        && indexed.get(indexed.size() - 1).access() == Access.ATTRIBUTE_INDEX) {
      parts.add(0, parts.remove(narrowest(indexed)));
    }
    return inOrder(parts);
  }

  /** Raises the limit step by step, so that a wide range is not counted to its end. */
  private static int narrowest(List<Condition> indexed) {
    for (long most = FEW; most < Integer.MAX_VALUE; most *= 8) {
      for (int i = indexed.size() - 1; i >= 0; i--) {
        if (indexed.get(i).estimate(most) < most) {
          return i;
        }
      }
    }
    return 0;
  }

  private static Condition inOrder(List<Condition> parts) {
    parts.removeIf(Trivial.ALWAYS::equals);
    return parts.isEmpty() ? Trivial.ALWAYS : parts.size() == 1 ? parts.get(0) : new AllOf(parts);
  }

  @Override
  public boolean holds(Row row) {
    for (Condition part : parts) {
      if (!part.holds(row)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Access access() {
    return parts.get(0).access();
  }

  @Override
  public int @Nullable [] candidates() {
    return parts.get(0).candidates();
  }

  @Override
  public Condition residual() {
    List<Condition> rest = new ArrayList<>(parts);
    rest.set(0, parts.get(0).residual());
    return inOrder(rest);
  }

  @Override
  public long estimate(long most) {
    return parts.get(0).estimate(most);
  }

  @Override
  public String describe() {
    return Condition.join(parts, " and ");
  }
}
