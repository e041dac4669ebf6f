package org.pointlocation.geotools.internal.plan;

import java.util.List;
import java.util.stream.Collectors;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A filter, translated for one view.
 *
 * <p>{@link #holds} decides any row. A condition that an index serves also lists {@link
 * #candidates}, which include every row where it holds; among those, {@link #residual} decides. The
 * conditions that an index never serves are nested here.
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

  /** Describes several conditions as one. */
  static String join(List<Condition> parts, String operator) {
    return parts.stream().map(Condition::describe).collect(Collectors.joining(operator, "(", ")"));
  }
}
