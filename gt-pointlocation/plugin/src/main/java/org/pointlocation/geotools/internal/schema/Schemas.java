package org.pointlocation.geotools.internal.schema;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Constant;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * Translates between feature types and stored schemas. Names, order, bindings, nullability, text
 * lengths, descriptions, default and allowed values and the CRS are kept; the namespace and user
 * data are not.
 */
public final class Schemas {
  private Schemas() {}

  /** The schema to store for a feature type, which must have one polygon attribute. */
  public static LayerSchema of(SimpleFeatureType type) throws IOException {
    GeometryColumn geometry = null;
    List<Attribute> attributes = new ArrayList<>();
    for (AttributeDescriptor descriptor : type.getAttributeDescriptors()) {
      if (!(descriptor instanceof GeometryDescriptor)) {
        attributes.add(attribute(type, descriptor));
      } else if (geometry == null) {
        geometry =
            new GeometryColumn(
                descriptor.getLocalName(),
                attributes.size(),
                kind(type, descriptor),
                descriptor.isNillable(),
                description(descriptor));
      } else {
        throw refusal(type, "'" + descriptor.getLocalName() + "' is a second geometry attribute");
      }
    }
    if (geometry == null) {
      throw refusal(type, "it has no geometry attribute");
    }
    CoordinateReferenceSystem crs = type.getCoordinateReferenceSystem();
    String name = type.getTypeName();
    return new LayerSchema(
        name, geometry, crs == null ? null : CrsText.encode(crs, name), attributes);
  }

  /**
   * The schema that a stored layer is to have in place of its current one. It keeps its CRS, and
   * the indexes of the attributes that stay.
   */
  public static LayerSchema updated(LayerSchema current, SimpleFeatureType type)
      throws IOException {
    if (!type.getTypeName().equals(current.name())) {
      throw refusal(
          type, "it was given for layer '" + current.name() + "', and layers cannot be renamed");
    }
    LayerSchema wanted = of(type);
    Crs stored = current.crs();
    Crs given = wanted.crs();
    if (stored != null
        && given != null
        && !CRS.equalsIgnoreMetadata(
            CrsText.decode(stored, current.name()), CrsText.decode(given, current.name()))) {
      throw refusal(type, "its CRS differs from the stored one, and nothing is reprojected");
    }
    return new LayerSchema(
            current.name(), wanted.geometry(), stored != null ? stored : given, wanted.attributes())
        .keepingIndexesOf(current);
  }

  static SimpleFeatureType featureType(LayerSchema schema, @Nullable String namespace)
      throws IOException {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(schema.name());
    builder.setNamespaceURI(namespace);
    GeometryColumn geometry = schema.geometry();
    Crs stored = schema.crs();
    CoordinateReferenceSystem crs = stored == null ? null : CrsText.decode(stored, schema.name());
    builder.setCRS(crs);
    List<Attribute> attributes = schema.attributes();
    attributes.subList(0, geometry.position()).forEach(attribute -> add(builder, attribute));
    if (geometry.description() != null) {
      builder.description(geometry.description());
    }
    builder.nillable(geometry.nillable()).add(geometry.name(), binding(geometry.kind()), crs);
    attributes
        .subList(geometry.position(), attributes.size())
        .forEach(attribute -> add(builder, attribute));
    return builder.buildFeatureType();
  }

  private static void add(SimpleFeatureTypeBuilder builder, Attribute attribute) {
    if (attribute.length() > 0) {
      builder.length(attribute.length());
    }
    if (attribute.description() != null) {
      builder.description(attribute.description());
    }
    if (attribute.defaultValue() != null) {
      builder.defaultValue(attribute.defaultValue().value());
    }
    if (!attribute.options().isEmpty()) {
      builder.options(attribute.options().stream().map(Constant::value).toList());
    }
    builder.nillable(attribute.nillable()).add(attribute.name(), attribute.type().binding());
  }

  /** Lengths of other types, such as a Shapefile's digits, describe the source's file only. */
  private static Attribute attribute(SimpleFeatureType type, AttributeDescriptor descriptor)
      throws IOException {
    Class<?> binding = descriptor.getType().getBinding();
    AttributeType stored = AttributeType.of(binding);
    if (stored == null) {
      throw refusal(
          type,
          "attribute '"
              + descriptor.getLocalName()
              + "' has the unsupported type "
              + binding.getTypeName());
    }
    int length = binding == String.class ? FeatureTypes.getFieldLength(descriptor) : 0;
    List<Constant> options = new ArrayList<>();
    for (Object option :
        Objects.<List<?>>requireNonNullElse(FeatureTypes.getFieldOptions(descriptor), List.of())) {
      Optional.ofNullable(constant(stored, option)).ifPresent(options::add);
    }
    return new Attribute(
        descriptor.getLocalName(),
        stored,
        descriptor.isNillable(),
        Math.max(0, length),
        description(descriptor),
        constant(stored, descriptor.getDefaultValue()),
        options,
        0);
  }

  /** Null if the attribute could never hold the value. */
  private static @Nullable Constant constant(AttributeType type, @Nullable Object value) {
    Object converted = value == null ? null : Values.as(type.binding(), value);
    return converted == null ? null : Constant.of(type, converted);
  }

  private static @Nullable String description(AttributeDescriptor descriptor) {
    return Objects.toString(descriptor.getType().getDescription(), null);
  }

  private static GeometryKind kind(SimpleFeatureType type, AttributeDescriptor descriptor)
      throws IOException {
    Class<?> binding = descriptor.getType().getBinding();
    if (Polygon.class.isAssignableFrom(binding)) {
      return GeometryKind.POLYGON;
    } else if (MultiPolygon.class.isAssignableFrom(binding)) {
      return GeometryKind.MULTI_POLYGON;
    } else if (binding == Geometry.class) {
      return GeometryKind.ANY;
    }
    throw refusal(
        type, "its geometry is a " + binding.getSimpleName() + ", not a Polygon or MultiPolygon");
  }

  private static Class<? extends Geometry> binding(GeometryKind kind) {
    return switch (kind) {
      case POLYGON -> Polygon.class;
      case MULTI_POLYGON -> MultiPolygon.class;
      case ANY -> Geometry.class;
    };
  }

  private static IOException refusal(SimpleFeatureType type, String cause) {
    return new IOException(
        "Cannot store the schema of layer '" + type.getTypeName() + "': " + cause);
  }
}
