package org.pointlocation.geotools.internal.schema;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.store.StoreException;

/**
 * Converts what callers write to the types of a layer. GeoTools' converters do the work, but where
 * they would give null or another whole number, the value is refused. WFS clients send an empty
 * value as blank text or an empty map, which for anything but text is null.
 */
public final class Values {
  private static final Set<Class<?>> WHOLE_NUMBERS =
      Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

  /** Enough of a refused value to recognize it. */
  private static final int QUOTED_CHARACTERS = 60;

  private Values() {}

  /** A feature's values for the layer's attributes, matched by name. Missing ones are null. */
  public static @Nullable Object[] attributes(
      LayerSchema schema, String id, SimpleFeature feature) {
    @Nullable Object[] values = new Object[schema.attributes().size()];
    for (int index = 0; index < values.length; index++) {
      Object given = feature.getAttribute(schema.attributes().get(index).name());
      values[index] = convert(schema, id, index, given);
    }
    return values;
  }

  /** A feature's attribute that is named like the layer's geometry, or else its default one. */
  public static @Nullable Geometry geometryOf(
      LayerSchema schema, String id, SimpleFeature feature) {
    int namesake = feature.getType().indexOf(schema.geometry().name());
    return geometry(
        schema, id, namesake >= 0 ? feature.getAttribute(namesake) : feature.getDefaultGeometry());
  }

  /** A geometry, or what converts to one, such as WKT. */
  public static @Nullable Geometry geometry(LayerSchema schema, String id, @Nullable Object value) {
    if (value == null || value instanceof Geometry) {
      return (Geometry) value;
    }
    if (isEmpty(value)) {
      return null;
    }
    Geometry geometry = Converters.convert(value, Geometry.class);
    if (geometry == null) {
      throw refusal(schema, id, quote(value) + " is not a geometry");
    }
    return geometry;
  }

  /** A value for the attribute with this index. */
  public static @Nullable Object convert(
      LayerSchema schema, String id, int index, @Nullable Object value) {
    Attribute attribute = schema.attributes().get(index);
    Class<?> binding = attribute.type().binding();
    if (value == null || value.getClass() == binding) {
      return value;
    }
    if (isEmpty(value)) {
      return binding == String.class ? "" : null;
    }
    Object converted = as(binding, value);
    if (converted == null) {
      throw refusal(
          schema,
          id,
          String.format(
              "attribute '%s' is of type %s and cannot hold %s",
              attribute.name(), binding.getSimpleName(), quote(value)));
    }
    return converted;
  }

  /** A value of a class, or null if that cannot hold it. */
  static @Nullable Object as(Class<?> binding, Object value) {
    if (value.getClass() == binding) {
      return value;
    }
    Object converted =
        JavaTimes.isJavaTime(binding)
            ? JavaTimes.convert(value, binding)
            : Converters.convert(value, binding);
    return converted != null && WHOLE_NUMBERS.contains(binding) && differs(value, converted)
        ? null
        : converted;
  }

  private static boolean isEmpty(Object value) {
    return (value instanceof String text && text.isBlank())
        || (value instanceof Map<?, ?> map && map.isEmpty());
  }

  private static StoreException refusal(LayerSchema schema, String id, String cause) {
    return new FeatureCodec(schema).refusal(id, cause);
  }

  private static boolean differs(Object value, Object wholeNumber) {
    if (!(value instanceof Number || value instanceof String)) {
      return false;
    }
    try {
      BigDecimal given = new BigDecimal(value.toString().strip());
      return given.compareTo(new BigDecimal(wholeNumber.toString())) != 0;
    } catch (NumberFormatException notFinite) {
      return true;
    }
  }

  private static String quote(Object value) {
    String text = value.toString();
    return text.length() > QUOTED_CHARACTERS
        ? "'" + text.substring(0, QUOTED_CHARACTERS) + "...'"
        : "'" + text + "'";
  }
}
