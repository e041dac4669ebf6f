package org.pointlocation.geotools.internal.plan;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Date;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.api.filter.temporal.BinaryTemporalOperator;
import org.geotools.filter.AttributeExpressionImpl;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.JavaTimes;
import org.pointlocation.geotools.internal.schema.LayerType;

/**
 * Rewrites a filter so that attributes of the {@code java.time} classes compare as {@link Date}s
 * do. Left alone, GeoTools would compare them as text or not at all.
 */
final class TimesAsDates extends DuplicatingFilterVisitor {
  private final Class<?> binding;
  private final LayerType type;

  /** Within a function, values become dates only if it asks for dates. */
  private int functionDepth;

  private TimesAsDates(LayerType type, Class<?> binding) {
    this.type = type;
    this.binding = binding;
  }

  /** A copy of a comparison or temporal operator that reads such an attribute, else the filter. */
  static Filter rewrite(Filter filter, LayerType type) {
    boolean compares =
        filter instanceof BinaryComparisonOperator || filter instanceof PropertyIsBetween;
    if (!type.hasJavaTimes()
        || filter instanceof BinarySpatialOperator
        || !(compares || filter instanceof BinaryTemporalOperator)) {
      return filter;
    }
    FilterAttributeExtractor uses = new FilterAttributeExtractor();
    filter.accept(uses, null);
    for (String name : uses.getAttributeNameSet()) {
      Class<?> binding = bindingOf(type, name);
      if (JavaTimes.isJavaTime(binding)) {
        return comparesExactly(filter, binding)
            ? filter
            : (Filter) filter.accept(new TimesAsDates(type, binding), null);
      }
    }
    return filter;
  }

  /** Constants of the attribute's own class need no help, and keep their nanoseconds. */
  private static boolean comparesExactly(Filter filter, Class<?> binding) {
    if (binding != Instant.class && binding != LocalDateTime.class && binding != LocalTime.class) {
      return false;
    }
    if (filter instanceof PropertyIsBetween between) {
      return isConstant(between.getLowerBoundary(), binding)
          && isConstant(between.getUpperBoundary(), binding);
    }
    return filter instanceof BinaryComparisonOperator comparison
        && (isConstant(comparison.getExpression1(), binding)
            || isConstant(comparison.getExpression2(), binding));
  }

  private static boolean isConstant(Expression expression, Class<?> binding) {
    return expression instanceof Literal literal && binding.isInstance(literal.getValue());
  }

  private static Class<?> bindingOf(LayerType type, @Nullable String name) {
    int position = name == null ? -1 : type.position(name);
    return position < 0 ? Object.class : type.featureType().getType(position).getBinding();
  }

  @Override
  public Object visit(PropertyName property, @Nullable Object data) {
    return JavaTimes.isJavaTime(bindingOf(type, property.getPropertyName()))
        ? new DateProperty(property, functionDepth == 0)
        : property;
  }

  @Override
  public Object visit(Literal literal, @Nullable Object data) {
    Object value = literal.getValue();
    Object time =
        functionDepth == 0 && value instanceof String text ? JavaTimes.parse(text, binding) : value;
    return time != null && functionDepth == 0 && JavaTimes.isJavaTime(time.getClass())
        ? ff.literal(JavaTimes.asDate(time))
        : literal;
  }

  @Override
  public Object visit(org.geotools.api.filter.expression.Function function, @Nullable Object data) {
    functionDepth++;
    Object copy = super.visit(function, data);
    functionDepth--;
    return copy;
  }

  /** Reads an attribute as a date: always, or only for a caller who asks for one. */
  static final class DateProperty extends AttributeExpressionImpl {
    private final PropertyName original;
    private final boolean always;

    DateProperty(PropertyName original, boolean always) {
      super(original.getPropertyName());
      this.original = original;
      this.always = always;
    }

    @Override
    public @Nullable Object evaluate(@Nullable Object feature) {
      Object value = original.evaluate(feature);
      return always ? JavaTimes.asDate(value) : value;
    }

    @Override
    public <T> @Nullable T evaluate(@Nullable Object feature, @Nullable Class<T> target) {
      return target != null && (always || Date.class.isAssignableFrom(target))
          ? Converters.convert(JavaTimes.asDate(original.evaluate(feature)), target)
          : original.evaluate(feature, target);
    }
  }
}
