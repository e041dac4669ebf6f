package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geotools.api.filter.And;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.BinaryLogicOperator;
import org.geotools.api.filter.ExcludeFilter;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.IncludeFilter;
import org.geotools.api.filter.Not;
import org.geotools.api.filter.Or;
import org.geotools.api.filter.PropertyIsEqualTo;
import org.geotools.api.filter.PropertyIsNotEqualTo;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.identity.Identifier;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.store.Boundary;

/**
 * Translates a filter into a {@link Condition}. Points and ids are looked up at once, so their
 * answers are the index's wherever they stand in the filter. What no index serves is left to
 * GeoTools. The filter is neither copied nor changed.
 */
final class Planner {
  private static final String POINT_IN_FACE = "pointInFace";

  /** The functions that an index serves, and how many arguments each takes. */
  private static final Map<String, Integer> ARGUMENTS = Map.of(POINT_IN_FACE, 2, "withinMeters", 3);

  private final LayerView view;
  private final LayerType type;

  Planner(LayerView view, LayerType type) {
    this.view = view;
    this.type = type;
  }

  Condition plan(Filter filter) {
    Condition indexed = indexed(filter);
    return indexed != null
        ? indexed
        : new AttributePlanner(view, type).plan(TimesAsDates.rewrite(filter, type));
  }

  private @Nullable Condition indexed(Filter filter) {
    if (filter instanceof BinarySpatialOperator operator) {
      return spatial(operator);
    } else if (filter instanceof PropertyIsEqualTo comparison) {
      return function(comparison, true);
    } else if (filter instanceof PropertyIsNotEqualTo comparison) {
      return function(comparison, false);
    } else if (filter instanceof And and) {
      return AllOf.of(InRanges.merge(children(and)));
    } else if (filter instanceof Or or) {
      return AnyOf.of(children(or));
    } else if (filter instanceof Not not) {
      return new Condition.Negation(plan(not.getFilter()));
    } else if (filter instanceof Id ids) {
      return ids(ids);
    } else if (filter instanceof IncludeFilter) {
      return Condition.Trivial.ALWAYS;
    }
    return filter instanceof ExcludeFilter ? new Hits("nothing", new int[0]) : null;
  }

  private List<Condition> children(BinaryLogicOperator filter) {
    List<Condition> children = new ArrayList<>();
    for (Filter child : filter.getChildren()) {
      if (filter instanceof And && child instanceof And nested) {
        children.addAll(children(nested));
      } else {
        children.add(plan(child));
      }
    }
    return children;
  }

  private Condition ids(Id filter) {
    int[] numbers =
        filter.getIdentifiers().stream()
            .map(Identifier::getID)
            .map(String::valueOf)
            .filter(type::isOwnFid)
            .mapToInt(fid -> view.number(type.id(fid)))
            .filter(number -> number != LayerView.ABSENT)
            .toArray();
    return new Hits("id index", Numbers.union(List.of(numbers)));
  }

  private @Nullable Condition spatial(BinarySpatialOperator operator) {
    boolean featureFirst = isGeometry(operator.getExpression1());
    if (!featureFirst && !isGeometry(operator.getExpression2())) {
      return null;
    }
    Geometry operand =
        constant(featureFirst ? operator.getExpression2() : operator.getExpression1());
    return operand == null || operand.isEmpty()
        ? null
        : new SpatialPlanner(view, operator, featureFirst, operand).plan();
  }

  /** Recognizes a comparison of one of our functions with true or false, in either order. */
  private @Nullable Condition function(BinaryComparisonOperator comparison, boolean equal) {
    boolean callFirst = comparison.getExpression1() instanceof Function;
    Expression call = callFirst ? comparison.getExpression1() : comparison.getExpression2();
    Expression other = callFirst ? comparison.getExpression2() : comparison.getExpression1();
    if (!(call instanceof Function function)
        || function.getParameters().size() != ARGUMENTS.getOrDefault(function.getName(), -1)
        || !isGeometry(function.getParameters().get(0))
        || !(constant(function.getParameters().get(1)) instanceof Point point)
        || point.isEmpty()
        || !(other instanceof Literal literal)) {
      return null;
    }
    String truth = String.valueOf(literal.getValue());
    if (!truth.equals("true") && !truth.equals("false")) {
      return null;
    }
    Condition hits =
        POINT_IN_FACE.equals(function.getName())
            ? new Hits(
                SpatialPlanner.RAY_SHOOTING,
                view.locateAll(point.getX(), point.getY(), Boundary.ONE))
            : ReachPlanner.plan(view, point, function.getParameters().get(2));
    return hits == null || truth.equals("true") == equal ? hits : new Condition.Negation(hits);
  }

  /** An absent or blank property means the default geometry. */
  private boolean isGeometry(@Nullable Expression expression) {
    if (!(expression instanceof PropertyName property)) {
      return expression == null;
    }
    String name = property.getPropertyName();
    return name == null || name.isEmpty() || type.position(name) == type.geometryPosition();
  }

  /** The geometry that an expression has for every feature, or null if it has none. */
  private static @Nullable Geometry constant(@Nullable Expression expression) {
    Object value = null;
    if (expression instanceof Literal literal) {
      value = literal.getValue();
    } else if (expression instanceof Function function) {
      FilterAttributeExtractor uses = new FilterAttributeExtractor();
      function.accept(uses, null);
      value = uses.isConstantExpression() ? function.evaluate(null) : null;
    }
    if (value instanceof Geometry geometry) {
      return geometry;
    }
    return value instanceof String || value instanceof Envelope
        ? Converters.convert(value, Geometry.class)
        : null;
  }
}
