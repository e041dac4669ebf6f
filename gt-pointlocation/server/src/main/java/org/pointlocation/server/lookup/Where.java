package org.pointlocation.server.lookup;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.filter.visitor.AbstractFilterVisitor;
import org.geotools.filter.visitor.DefaultFilterVisitor;
import org.geotools.util.Converters;
import org.pointlocation.store.Locator;

/** Decides which of several layers a filter is meant for, and whether it suits them. */
public final class Where {
  private Where() {}

  /**
   * The layers that have all the attributes that a filter names. The others must have none of them,
   * and are meant to stay whole: so a filter on dates can be asked of dated and undated layers.
   *
   * @param has whether a layer has an attribute
   * @param refusal is given a layer and an attribute that it lacks, if the filter suits no layer or
   *     only half of one
   */
  public static <L> List<L> layers(
      Filter filter, List<L> layers, BiPredicate<L, String> has, Refusal<L> refusal) {
    Set<String> names = new LinkedHashSet<>();
    filter.accept(
        new DefaultFilterVisitor() {
          @Override
          public Object visit(PropertyName property, Object data) {
            names.add(property.getPropertyName());
            return data;
          }
        },
        null);
    List<L> meant = new ArrayList<>();
    for (L layer : layers) {
      List<String> missing = names.stream().filter(name -> !has.test(layer, name)).toList();
      if (missing.isEmpty()) {
        meant.add(layer);
      } else if (missing.size() < names.size()) {
        throw refusal.of(layer, missing.get(0));
      }
    }
    if (meant.isEmpty()) {
      throw refusal.of(layers.get(0), names.iterator().next());
    }
    return meant;
  }

  /**
   * Refuses a filter that compares a date or number with a text that is none. GeoTools would
   * compare both as text, and so give a wrong answer for a date in a local spelling.
   *
   * @param refusal is given what is compared
   */
  public static void checkValues(
      Filter filter, Locator layer, Function<String, RuntimeException> refusal) {
    filter.accept(
        new AbstractFilterVisitor() {
          @Override
          protected Object visit(BinaryComparisonOperator comparison, Object data) {
            check(comparison.getExpression1(), comparison.getExpression2());
            check(comparison.getExpression2(), comparison.getExpression1());
            return data;
          }

          @Override
          public Object visit(PropertyIsBetween range, Object data) {
            check(range.getExpression(), range.getLowerBoundary());
            check(range.getExpression(), range.getUpperBoundary());
            return data;
          }

          private void check(Expression attribute, Expression value) {
            if (attribute instanceof PropertyName property
                && layer.attributeNames().contains(property.getPropertyName())
                && value instanceof Literal literal
                && literal.getValue() instanceof String text) {
              Class<?> type = layer.attributeType(property.getPropertyName());
              if (Number.class.isAssignableFrom(type)
                  && Converters.convert(text, Double.class) == null) {
                throw refusal.apply(property.getPropertyName() + " with a text that is no number");
              }
              if (Date.class.isAssignableFrom(type)
                  && Converters.convert(text, type) == null
                  && Converters.convert(text, Date.class) == null) {
                throw refusal.apply(
                    property.getPropertyName()
                        + " with a text that is no date such as '1990-06-30'");
              }
            }
          }
        },
        null);
  }

  /** Words the refusal of a filter. */
  public interface Refusal<L> {
    RuntimeException of(L layer, String missingAttribute);
  }
}
