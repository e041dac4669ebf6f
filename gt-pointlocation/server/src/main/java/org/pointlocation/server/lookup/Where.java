package org.pointlocation.server.lookup;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.filter.visitor.DefaultFilterVisitor;

/** Decides which of several layers a filter is meant for. */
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

  /** Words the refusal of a filter. */
  public interface Refusal<L> {
    RuntimeException of(L layer, String missingAttribute);
  }
}
