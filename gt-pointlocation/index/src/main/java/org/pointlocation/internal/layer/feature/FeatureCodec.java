package org.pointlocation.internal.layer.feature;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.internal.layer.geometry.ShapeCodec;
import org.pointlocation.store.StoreException;

/**
 * Checks features against a schema and the limits, and turns them into bytes. A refusal is a {@link
 * StoreException} that names the layer, the feature and the cause. Threads may share it.
 *
 * <p>A feature's values are stored in groups of eight: a byte whose bits, lowest first, tell which
 * of them are not null, and then those, as {@link ValueCodec} writes them.
 */
public final class FeatureCodec {
  /** For all values of one feature together. A reader needs about twice this much heap. */
  public static final int MAX_VALUE_BYTES = 16 << 20;

  /** In characters. */
  public static final int MAX_ID_LENGTH = 4096;

  /** How much of an id that is too long a message shows. */
  private static final int SHOWN_ID_LENGTH = 40;

  private final LayerSchema schema;
  private final List<Attribute> attributes;

  public FeatureCodec(LayerSchema schema) {
    this.schema = schema;
    this.attributes = schema.attributes();
  }

  /** Refuses whatever a layer would, but for a repeated id. */
  public void validate(
      @Nullable String id, @Nullable Geometry geometry, @Nullable Object[] values) {
    validateId(id);
    shape(id, geometry);
    encodeValues(id, values);
  }

  /** Validates a feature, and gives its geometry and values as bytes for a temporary file. */
  public byte[] encode(
      @Nullable String id, @Nullable Geometry geometry, @Nullable Object[] values) {
    validateId(id);
    Shape shape = shape(id, geometry);
    byte[] encoded = encodeValues(id, values);
    ByteBuffer out = ByteBuffer.allocate(encoded.length + ShapeCodec.size(shape) + Integer.BYTES);
    ShapeCodec.write(shape, out.put(encoded));
    return out.putInt(encoded.length).array();
  }

  /** The values of a feature from {@link #encode}. */
  public @Nullable Object[] values(byte[] encoded) {
    return readValues(new ByteReader(encoded), attributes.size());
  }

  /**
   * The geometry of a feature from {@link #encode}, which a layer of this schema takes as it is.
   */
  public Shape shape(byte[] encoded) {
    ByteBuffer in = ByteBuffer.wrap(encoded);
    in.position(in.getInt(encoded.length - Integer.BYTES));
    return ShapeCodec.read(in);
  }

  public void validateId(@Nullable String id) {
    if (id != null && id.length() > MAX_ID_LENGTH) {
      throw refusal(
          id.substring(0, SHOWN_ID_LENGTH) + "...",
          "the id has " + id.length() + " characters, above the limit of " + MAX_ID_LENGTH);
    }
  }

  /** A geometry as the layer stores it. */
  public Shape shape(@Nullable String id, @Nullable Geometry geometry) {
    if (geometry == null && !schema.geometry().nillable()) {
      throw refusal(id, "the geometry must not be null");
    }
    Shape shape;
    try {
      shape = Shape.of(geometry);
    } catch (StoreException refused) {
      throw refusal(id, String.valueOf(refused.getMessage()));
    }
    GeometryKind kind = geometry == null ? GeometryKind.ANY : schema.geometry().kind();
    if (kind == GeometryKind.POLYGON && shape.partCount() > 1) {
      throw refusal(
          id,
          "the geometry has " + shape.partCount() + " parts, but the layer holds single polygons");
    }
    return switch (kind) {
      case POLYGON -> shape.as(Shape.Form.POLYGON);
      case MULTI_POLYGON -> shape.as(Shape.Form.MULTI_POLYGON);
      case ANY -> shape;
    };
  }

  /** Values as the layer stores them. */
  public byte[] encodeValues(@Nullable String id, @Nullable Object[] values) {
    if (values.length != attributes.size()) {
      throw refusal(
          id, "there are " + values.length + " values for " + attributes.size() + " attributes");
    }
    ByteWriter out = new ByteWriter();
    for (int i = 0; i < values.length; i++) {
      if (i % Byte.SIZE == 0) {
        out.fixed(presence(values, i), 1);
      }
      write(id, attributes.get(i), values[i], out);
    }
    return out.toArray();
  }

  /** A refusal of a feature, whose id may be still to be generated. */
  public StoreException refusal(@Nullable String id, String cause) {
    String feature = id == null ? "A new feature" : "Feature '" + id + "'";
    return new StoreException(feature + " of layer '" + schema.name() + "': " + cause);
  }

  /** Reads the first {@code count} values. */
  @Nullable Object[] readValues(ByteReader in, int count) {
    @Nullable Object[] values = new Object[count];
    long present = 0;
    for (int i = 0; i < count; i++) {
      present = i % Byte.SIZE == 0 ? in.fixed(1) : present >>> 1;
      if ((present & 1) != 0) {
        values[i] = ValueCodec.read(attributes.get(i).type(), in);
      }
    }
    return values;
  }

  int attributeCount() {
    return attributes.size();
  }

  private static int presence(@Nullable Object[] values, int from) {
    int bits = 0;
    for (int i = from; i < Math.min(values.length, from + Byte.SIZE); i++) {
      bits |= values[i] == null ? 0 : 1 << (i - from);
    }
    return bits;
  }

  private void write(
      @Nullable String id, Attribute attribute, @Nullable Object value, ByteWriter out) {
    if (value == null) {
      if (!attribute.nillable()) {
        throw refusal(id, "attribute '" + attribute.name() + "' must not be null");
      }
      return;
    }
    Class<?> binding = attribute.type().binding();
    if (!binding.isInstance(value)) {
      throw refusal(
          id,
          "attribute '%s' takes a %s, not a %s"
              .formatted(attribute.name(), binding.getTypeName(), value.getClass().getTypeName()));
    }
    if (out.size() + ValueCodec.leastBytes(value) > MAX_VALUE_BYTES
        || ValueCodec.write(attribute.type(), value, out).size() > MAX_VALUE_BYTES) {
      throw refusal(
          id,
          "attribute '%s' takes its values above the limit of %s MiB"
              .formatted(attribute.name(), MAX_VALUE_BYTES >> 20));
    }
  }
}
