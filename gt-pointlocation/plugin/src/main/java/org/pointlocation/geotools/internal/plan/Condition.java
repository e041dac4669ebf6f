package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;

/**
 * A filter, translated for one view.
 *
 * <p>{@link #holds} decides any row. A condition that an index serves also lists {@link
 * #candidates}, which include every row where it holds; among those, {@link #residual} decides.
 */
interface Condition {

  /** Ways to find candidates, from the fewest to the most that can be expected. */
  enum Access {
    LOOKUP,
    BOX_INDEX,
    ATTRIBUTE_INDEX,
    SCAN
  }

  boolean holds(Row row);

  default Access access() {
    return Access.SCAN;
  }

  /** The candidates, or null for all rows. It is null exactly when the access is a scan. */
  default int @Nullable [] candidates() {
    return null;
  }

  /** About how many candidates there are. It need not count beyond {@code most}. */
  default long estimate(long most) {
    return most;
  }

  default Condition residual() {
    return this;
  }

  /** The plan in words, for the log. */
  String describe();

  /** Holds for every row. */
  enum Trivial implements Condition {
    ALWAYS;

    @Override
    public boolean holds(Row row) {
      return true;
    }

    @Override
    public String describe() {
      return "all";
    }
  }

  /** The exact answer of an index. */
  final class Hits implements Condition {
    private final String index;
    private final int[] numbers;

    Hits(String index, int[] numbers) {
      this.index = index;
      this.numbers = numbers;
    }

    @Override
    public boolean holds(Row row) {
      return Numbers.contains(numbers, row.number());
    }

    @Override
    public Access access() {
      return Access.LOOKUP;
    }

    @Override
    public int[] candidates() {
      return numbers;
    }

    @Override
    public long estimate(long most) {
      return numbers.length;
    }

    @Override
    public Condition residual() {
      return Trivial.ALWAYS;
    }

    @Override
    public String describe() {
      return index + " (" + numbers.length + " found)";
    }
  }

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

  /** The feature's box stands in this relation to a window. */
  record BoxIs(Relation relation, Envelope window) implements Condition {
    /** The relations that a feature's box alone decides. */
    enum Relation {
      INSIDE,
      AROUND
    }

    @Override
    public boolean holds(Row row) {
      return relation == Relation.INSIDE ? window.covers(row.box()) : row.box().covers(window);
    }

    @Override
    public String describe() {
      return "box " + relation + " " + window;
    }
  }

  /** Whatever GeoTools makes of the filter. */
  record Evaluated(Filter filter) implements Condition {
    @Override
    public boolean holds(Row row) {
      return filter.evaluate(row.asFeature());
    }

    @Override
    public String describe() {
      return "evaluate " + filter;
    }
  }

  /** DISJOINT or BEYOND: the opposite of a condition, except on null and empty geometry. */
  record Apart(Condition near, Filter filter) implements Condition {
    @Override
    public boolean holds(Row row) {
      return row.box().isNull() ? filter.evaluate(row.asFeature()) : !near.holds(row);
    }

    @Override
    public String describe() {
      return "apart from " + near.describe();
    }
  }

  /** The opposite of a condition. */
  record Negation(Condition negated) implements Condition {
    @Override
    public boolean holds(Row row) {
      return !negated.holds(row);
    }

    @Override
    public String describe() {
      return "not " + negated.describe();
    }
  }

  /** A conjunction. Its first part has the best access and yields the candidates. */
  record AllOf(List<Condition> parts) implements Condition {
    /** Estimates start at this many candidates, which one leaf of an index holds. */
    private static final int FEW = 64;

    static Condition of(List<Condition> conditions) {
      List<Condition> parts = new ArrayList<>(conditions);
      parts.sort(Comparator.comparing(Condition::access));
      List<Condition> indexed =
          parts.stream().filter(part -> part.access() != Access.SCAN).toList();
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
      return join(parts, " and ");
    }
  }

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
      return join(parts, " or ");
    }
  }

  private static String join(List<Condition> parts, String operator) {
    return parts.stream().map(Condition::describe).collect(Collectors.joining(operator, "(", ")"));
  }
}
