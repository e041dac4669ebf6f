package org.pointlocation.internal.planar.polygon;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one multiset has lost and gained in becoming another. Nothing is in both lists. They are
 * multisets because an invalid ring may have an edge twice.
 */
public record Difference<T>(List<T> removed, List<T> added) {
  public static <T> Difference<T> between(List<T> before, List<T> after) {
    return new Difference<>(without(before, after), without(after, before));
  }

  /** This change followed by another. */
  public Difference<T> then(Difference<T> next) {
    return between(
        Stream.concat(removed.stream(), next.removed.stream()).toList(),
        Stream.concat(added.stream(), next.added.stream()).toList());
  }

  public int size() {
    return removed.size() + added.size();
  }

  /** The items less those among the others, in their order. */
  public static <T> List<T> without(List<T> items, List<T> others) {
    if (items.isEmpty() || others.isEmpty()) {
      return items;
    }
    Map<T, Integer> unmatched = new HashMap<>();
    others.forEach(other -> unmatched.merge(other, 1, Integer::sum));
    List<T> kept = new ArrayList<>();
    for (T item : items) {
      Integer left = unmatched.computeIfPresent(item, (same, count) -> count - 1);
      if (left == null || left < 0) {
        kept.add(item);
      }
    }
    return kept;
  }
}
