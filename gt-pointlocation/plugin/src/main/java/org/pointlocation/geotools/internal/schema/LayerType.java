package org.pointlocation.geotools.internal.schema;

import java.io.IOException;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * A layer's stored schema together with its feature type. It is immutable.
 *
 * <p>A <em>position</em> counts all attributes of the feature type, and an <em>index</em> all but
 * the geometry. A <em>fid</em> is the layer's name, a dot, and the stored id.
 */
public final class LayerType {
  /** Makes geometry for callers that ask for no particular factory. */
  public static final GeometryFactory GEOMETRY_FACTORY = new GeometryFactory();

  private final LayerSchema schema;
  private final @Nullable String namespace;
  private final SimpleFeatureType featureType;
  private final String fidPrefix;
  private final boolean hasJavaTimes;

  public LayerType(LayerSchema schema, @Nullable String namespace) throws IOException {
    this.schema = schema;
    this.namespace = namespace;
    featureType = Schemas.featureType(schema, namespace);
    fidPrefix = schema.name() + ".";
    hasJavaTimes =
        schema.attributes().stream().anyMatch(one -> JavaTimes.isJavaTime(one.type().binding()));
  }

  /** The type of another schema, in the same namespace. */
  public LayerType with(LayerSchema other) throws IOException {
    return new LayerType(other, namespace);
  }

  public String name() {
    return schema.name();
  }

  public LayerSchema schema() {
    return schema;
  }

  public SimpleFeatureType featureType() {
    return featureType;
  }

  /** Whether a stored layer still has this type. Its indexes may have changed. */
  public boolean describes(LayerSchema stored) {
    return schema.describesSameFeatures(stored);
  }

  /** Whether an attribute is a date or time of {@code java.time}. */
  public boolean hasJavaTimes() {
    return hasJavaTimes;
  }

  public int geometryPosition() {
    return schema.geometry().position();
  }

  public int attributeIndex(int position) {
    return position > geometryPosition() ? position - 1 : position;
  }

  /** The position of a property, whose name may have a namespace prefix, or -1. */
  public int position(String name) {
    int position = featureType.indexOf(name);
    return position >= 0 ? position : featureType.indexOf(name.substring(name.indexOf(':') + 1));
  }

  public int requirePosition(String name) throws IOException {
    int position = position(name);
    if (position < 0) {
      throw noSuchAttribute(name);
    }
    return position;
  }

  /** A refusal that lists the attributes that there are. */
  public IOException noSuchAttribute(String name) {
    return new IOException(
        featureType.getAttributeDescriptors().stream()
            .map(AttributeDescriptor::getLocalName)
            .collect(
                Collectors.joining(
                    ", ", name() + " has no attribute '" + name + "'; it has ", "")));
  }

  public String fid(String id) {
    return fidPrefix.concat(id);
  }

  public boolean isOwnFid(String fid) {
    return fid.startsWith(fidPrefix);
  }

  /** The id in a fid. Text that does not start with the layer's name is the id itself. */
  public String id(String fid) {
    return id(schema, fid);
  }

  /** The same, for a layer whose feature type is not needed. */
  public static String id(LayerSchema schema, String fid) {
    String layer = schema.name();
    return fid.startsWith(layer) && fid.startsWith(".", layer.length())
        ? fid.substring(layer.length() + 1)
        : fid;
  }
}
