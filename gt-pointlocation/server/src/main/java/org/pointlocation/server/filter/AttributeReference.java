package org.pointlocation.server.filter;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.filter.AttributeExpressionImpl;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;

/**
 * Reads an attribute by its plain name. GeoTools takes every name for an XPath, and so finds no
 * value under one such as {@code area (ha)}.
 */
public final class AttributeReference extends AttributeExpressionImpl {
  /** Refers to the attribute of this name. */
  public AttributeReference(String name) {
    super(name);
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object object) {
    return object instanceof SimpleFeature feature
        ? feature.getAttribute(getPropertyName())
        : super.evaluate(object);
  }

  @Override
  public <T> @Nullable T evaluate(@Nullable Object object, @Nullable Class<T> target) {
    return object instanceof SimpleFeature && target != null
        ? Converters.convert(evaluate(object), target)
        : super.evaluate(object, target);
  }
}
