package org.pointlocation.geotools.internal.query;

import java.util.OptionalLong;
import org.geotools.feature.visitor.SumVisitor;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.attribute.AttributeIndex;

/**
 * Sums an attribute over a whole layer from its index, reading no feature. That is done only for
 * whole numbers: a sum of fractions rounds by its order, and GeoTools adds in that of the features.
 */
final class IndexedSum {
  private IndexedSum() {}

  /**
   * The sum in the type that the visitor would give it, or null if the features must be read. The
   * visitor's names must be the layer's.
   */
  static @Nullable Number of(SumVisitor visitor, LayerType type, LayerView view) {
    int position = Aggregate.positionRead(visitor, type);
    AttributeIndex index = position < 0 ? null : view.orderedIndex(type.attributeIndex(position));
    OptionalLong sum = index == null ? OptionalLong.empty() : index.sum();
    if (sum.isEmpty()) {
      return null;
    }
    Class<?> binding = type.featureType().getType(position).getBinding();
    if (binding == Integer.class) {
      return (int) sum.getAsLong();
    }
    if (binding == Long.class) {
      return sum.getAsLong();
    }
    return (double) sum.getAsLong();
  }
}
