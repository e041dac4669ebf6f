package org.pointlocation.geotools.internal.transaction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.FeatureCodec;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.internal.layer.geometry.Shape;

/**
 * Puts a feature's values and its geometry into the log, each by itself. Both are validated as the
 * commit will validate them, so that a bad feature is refused by the call that writes it.
 */
final class PendingCodec {
  private static final Object[] NO_VALUES = {};

  private final EditLog log;
  private final FeatureCodec valuesOnly;
  private final FeatureCodec geometryOnly;

  PendingCodec(LayerSchema schema, EditLog log) {
    this.log = log;
    valuesOnly = new FeatureCodec(part(schema, true, schema.attributes()));
    geometryOnly = new FeatureCodec(part(schema, schema.geometry().nillable(), List.of()));
  }

  long putValues(String id, @Nullable Object[] values) {
    return log.append(valuesOnly.encode(id, null, values));
  }

  long putGeometry(String id, @Nullable Geometry geometry) {
    return log.append(encode(id, geometry));
  }

  /** Bytes that are equal exactly if the geometries would be stored alike. */
  byte[] encode(String id, @Nullable Geometry geometry) {
    return geometryOnly.encode(id, geometry, NO_VALUES);
  }

  @Nullable Object[] values(long offset) {
    return valuesOnly.values(log.read(offset));
  }

  @Nullable Geometry geometry(long offset, GeometryFactory factory) {
    return shape(offset).toGeometry(factory);
  }

  /** A geometry as the layer will store it, so that a commit need not build or check it again. */
  Shape shape(long offset) {
    return geometryOnly.shape(log.read(offset));
  }

  private static LayerSchema part(
      LayerSchema schema, boolean nillable, List<Attribute> attributes) {
    GeometryColumn column = schema.geometry();
    return new LayerSchema(
        schema.name(),
        new GeometryColumn(column.name(), 0, column.kind(), nillable),
        null,
        attributes);
  }
}
