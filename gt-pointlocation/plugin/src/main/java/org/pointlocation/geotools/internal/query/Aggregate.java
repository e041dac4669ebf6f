package org.pointlocation.geotools.internal.query;

import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.feature.visitor.FeatureAttributeVisitor;
import org.geotools.feature.visitor.MaxVisitor;
import org.geotools.feature.visitor.MinVisitor;
import org.geotools.feature.visitor.UniqueVisitor;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.plan.Selection;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.attribute.AttributeIndex;

/**
 * The least, the greatest or the distinct values of one attribute. Its index picks the few rows
 * that decide the result, and GeoTools' visitor then sees only those.
 *
 * @param attribute the attribute's index in the schema
 * @param position its position in the feature type
 */
record Aggregate(Kind kind, int attribute, int position) {
  enum Kind {
    MIN,
    MAX,
    UNIQUE
  }

  /** Subclasses of the visitors may want every row. */
  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          MinVisitor.class, Kind.MIN, MaxVisitor.class, Kind.MAX, UniqueVisitor.class, Kind.UNIQUE);

  /**
   * The aggregate that a visitor works out, or null if it is none of these. Its names must be the
   * layer's.
   */
  static @Nullable Aggregate of(FeatureAttributeVisitor visitor, LayerType type) {
    Kind kind = KINDS.get(visitor.getClass());
    int position = positionRead(visitor, type);
    return kind == null || position < 0
        ? null
        : new Aggregate(kind, type.attributeIndex(position), position);
  }

  /** The position of the one attribute that a visitor takes as it is, or else -1. */
  static int positionRead(FeatureAttributeVisitor visitor, LayerType type) {
    List<Expression> expressions = visitor.getExpressions();
    return expressions.size() == 1 && expressions.get(0) instanceof PropertyName property
        ? type.position(property.getPropertyName())
        : -1;
  }

  /** The set of the rows that decide the result, or null if all of the selection must be read. */
  int @Nullable [] decidingRows(LayerView view, Selection selection, @Nullable Ordering ordering) {
    boolean unique = kind == Kind.UNIQUE;
    // Distinct values are reported in the order of their first rows.
    boolean helps =
        selection.isDenseFor(unique ? view.count() : 1)
            && (!unique || ordering == null || ordering.isLedBy(attribute));
    AttributeIndex index = helps ? view.orderedIndex(attribute) : null;
    if (index == null) {
      return null;
    }
    IntArrayList numbers = new IntArrayList();
    boolean descending = kind == Kind.MAX;
    boolean found = false;
    for (AttributeIndex.Group group = index.next(null, descending);
        group != null && (unique || !found);
        group = index.next(group, descending)) {
      Rows members = Rows.of(group.features(), selection::find);
      for (Row row = group.isNull() ? null : members.next();
          row != null;
          row = group.isExact() ? null : members.next()) {
        numbers.add(row.number());
        // GeoTools' maximum passes over NaN and the infinities.
        found |=
            !descending || !(row.value(position) instanceof Double value) || Double.isFinite(value);
      }
    }
    return numbers.toSortedArray();
  }
}
