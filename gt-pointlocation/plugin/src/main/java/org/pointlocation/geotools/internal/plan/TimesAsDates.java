package org.pointlocation.geotools.internal.plan;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Date;
import java.util.stream.Stream;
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
import org.pointlocation.internal.layer.feature.Instants;

/**
 * Rewrites a filter so that attributes of the {@code java.time} classes compare as {@link Date}s
 * do. Left alone, GeoTools would compare them as text or not at all.
 */
final class TimesAsDates extends DuplicatingFilterVisitor {
  private final Class<?> binding;
  private final LayerType type;

  /** Whether an operand is the attribute itself. If it is a function of it, text stays text. */
  private final boolean readsText;

  /** Within a function, values become dates only if it asks for dates. */
  private int functionDepth;

  /**
   * Text that is no date, such as a year alone, is best compared with the ISO form, as GeoTools
   * does.
   */
  private boolean comparesText;

  private TimesAsDates(LayerType type, Class<?> binding, boolean readsText) {
    this.readsText = readsText;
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
        TimesAsDates rewriter =
            new TimesAsDates(
                type, binding, operands(filter).anyMatch(PropertyName.class::isInstance));
        Filter copy = (Filter) filter.accept(rewriter, null);
        return compares && (rewriter.comparesText || comparesExactly(filter, binding))
            ? filter
            : copy;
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

  private static Stream<Expression> operands(Filter filter) {
    if (filter instanceof BinaryComparisonOperator comparison) {
      return Stream.of(comparison.getExpression1(), comparison.getExpression2());
    } else if (filter instanceof BinaryTemporalOperator operator) {
      return Stream.of(operator.getExpression1(), operator.getExpression2());
    }
    return Stream.of(((PropertyIsBetween) filter).getExpression());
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
    if (functionDepth > 0) {
      return literal;
    }
    Object value = literal.getValue();
    if (readsText && value instanceof String text) {
      value = JavaTimes.parse(text, binding);
      comparesText |= value == null;
    }
    return Instants.of(value) == null ? literal : ff.literal(JavaTimes.asDate(value));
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
