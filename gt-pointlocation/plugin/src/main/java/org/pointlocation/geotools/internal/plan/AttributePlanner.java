package org.pointlocation.geotools.internal.plan;

import java.util.Collection;
import java.util.Date;
import java.util.List;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.PropertyIsEqualTo;
import org.geotools.api.filter.PropertyIsGreaterThan;
import org.geotools.api.filter.PropertyIsGreaterThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLessThan;
import org.geotools.api.filter.PropertyIsLessThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLike;
import org.geotools.api.filter.PropertyIsNull;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.temporal.After;
import org.geotools.api.filter.temporal.Before;
import org.geotools.api.filter.temporal.BinaryTemporalOperator;
import org.geotools.api.filter.temporal.During;
import org.geotools.api.filter.temporal.TEquals;
import org.geotools.api.temporal.Period;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.layer.feature.AttributeType;

/**
 * Plans a filter that compares an attribute with constants. Except for plain equality, an index
 * only narrows the rows, and GeoTools decides each of them, so an index never changes an answer.
 */
record AttributePlanner(LayerView view, LayerType type) {
  /** The filter's condition, which is a scan where no index helps. */
  Condition plan(Filter filter) {
    Condition test = new Condition.Evaluated(filter);
    Expression subject = subject(filter);
    int position =
        subject instanceof PropertyName property && property.getPropertyName() != null
            ? type.position(property.getPropertyName())
            : -1;
    if (position < 0 || position == type.geometryPosition()) {
      return test;
    }
    int attribute = type.attributeIndex(position);
    AttributeIndex index = view.index(attribute);
    if (index == null) {
      return test;
    }
    AttributeType stored = type.schema().attributes().get(attribute).type();
    Class<?> compared =
        subject instanceof TimesAsDates.DateProperty ? Date.class : stored.binding();
    ValueRanges values = new ValueRanges(stored, compared);
    List<KeyRange> ranges = ranges(filter, values);
    if (ranges == null) {
      return test;
    }
    boolean exact =
        asksForOneValue(filter, values)
            && index.isExact(ranges.get(0))
            && view.orderedIndex(attribute) != null;
    return new InRanges(
        view, attribute, index, ranges, test, exact ? Condition.Trivial.ALWAYS : test);
  }

  private static boolean asksForOneValue(Filter filter, ValueRanges values) {
    if (!(filter instanceof PropertyIsEqualTo equality)) {
      return filter instanceof PropertyIsNull;
    }
    Object constant =
        constant(
            equality.getExpression1() instanceof Literal
                ? equality.getExpression1()
                : equality.getExpression2());
    return constant != null && values.isPlainEquality(constant, equality.isMatchingCase());
  }

  /** The side of the filter that may be an attribute. */
  private static @Nullable Expression subject(Filter filter) {
    if (filter instanceof PropertyIsBetween between) {
      return between.getExpression();
    } else if (filter instanceof PropertyIsLike like) {
      return like.getExpression();
    } else if (filter instanceof PropertyIsNull isNull) {
      return isNull.getExpression();
    } else if (filter instanceof BinaryTemporalOperator operator) {
      return operator.getExpression1();
    } else if (filter instanceof BinaryComparisonOperator comparison) {
      return comparison.getExpression1() instanceof Literal
          ? comparison.getExpression2()
          : comparison.getExpression1();
    }
    return null;
  }

  private static @Nullable List<KeyRange> ranges(Filter filter, ValueRanges values) {
    if (filter instanceof PropertyIsNull) {
      return List.of(KeyRange.NULLS);
    } else if (filter instanceof PropertyIsLike like) {
      return values.like(like);
    } else if (filter instanceof PropertyIsBetween between) {
      Object low = constant(between.getLowerBoundary());
      Object high = constant(between.getUpperBoundary());
      return low == null || high == null ? null : values.between(low, high);
    } else if (filter instanceof BinaryTemporalOperator operator) {
      return temporal(operator, values);
    }
    BinaryComparisonOperator comparison = (BinaryComparisonOperator) filter;
    boolean constantFirst = comparison.getExpression1() instanceof Literal;
    Object constant =
        constant(constantFirst ? comparison.getExpression1() : comparison.getExpression2());
    boolean less =
        filter instanceof PropertyIsLessThan || filter instanceof PropertyIsLessThanOrEqualTo;
    boolean greater =
        filter instanceof PropertyIsGreaterThan || filter instanceof PropertyIsGreaterThanOrEqualTo;
    if (constant == null) {
      return null;
    } else if (filter instanceof PropertyIsEqualTo) {
      return values.equalTo(constant, comparison.isMatchingCase());
    }
    return less || greater
        ? values.oneSideOf(constant, less != constantFirst, constantFirst)
        : null;
  }

  private static @Nullable List<KeyRange> temporal(
      BinaryTemporalOperator operator, ValueRanges values) {
    if (!(operator.getExpression2() instanceof Literal literal)) {
      return null;
    }
    Period period = literal.evaluate(null, Period.class);
    Date start =
        date(
            period != null
                ? period.getBeginning()
                : literal.evaluate(null, org.geotools.api.temporal.Instant.class));
    Date end = period != null ? date(period.getEnding()) : start;
    if (start == null || end == null) {
      return null;
    } else if (operator instanceof After) {
      return values.dates(start, null);
    } else if (operator instanceof Before) {
      return values.dates(null, end);
    }
    return operator instanceof During || operator instanceof TEquals
        ? values.dates(start, end)
        : null;
  }

  private static @Nullable Date date(org.geotools.api.temporal.@Nullable Instant instant) {
    return instant == null ? null : instant.getPosition().getDate();
  }

  private static @Nullable Object constant(@Nullable Expression expression) {
    return expression instanceof Literal literal && !(literal.getValue() instanceof Collection)
        ? literal.getValue()
        : null;
  }
}
