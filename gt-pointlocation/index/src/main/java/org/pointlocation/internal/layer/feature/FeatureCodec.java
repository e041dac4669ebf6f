package org.pointlocation.internal.layer.feature;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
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
 * of them are not null, and then those, as {@link ValueCodec} writes them. The attributes come in
 * the order of their generations, and each generation starts a new group. A record that was written
 * before a generation was added ends before it, and has its defaults.
 */
public final class FeatureCodec {
  /** For all values of one feature together. A reader needs about twice this much heap. */
  public static final int MAX_VALUE_BYTES = 16 << 20;

  /** In characters. */
  public static final int MAX_ID_LENGTH = 4096;

  /** How much of an id that is too long a message shows. */
  private static final int SHOWN_ID_LENGTH = 40;

  /** As the last attribute to read: every one. */
  private static final int ALL = -1;

  private final LayerSchema schema;
  private final List<Attribute> attributes;

  /** The attributes' places in the schema, in stored order. */
  private final int[] order;

  /** For each step of that order, its bit in the byte that starts its group. */
  private final int[] bits;

  public FeatureCodec(LayerSchema schema) {
    this.schema = schema;
    this.attributes = schema.attributes();
    order =
        IntStream.range(0, attributes.size())
            .boxed()
            .sorted(Comparator.comparingInt(place -> attributes.get(place).generation()))
            .mapToInt(Integer::intValue)
            .toArray();
    bits = new int[order.length];
    for (int step = 0; step < order.length; step++) {
      bits[step] = startsGeneration(step) ? 0 : (bits[step - 1] + 1) % Byte.SIZE;
    }
  }

  public LayerSchema schema() {
    return schema;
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
    return readValues(new ByteReader(encoded));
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
    for (int step = 0; step < order.length; step++) {
      if (bits[step] == 0) {
        out.fixed(presence(values, step), 1);
      }
      write(id, attributes.get(order[step]), values[order[step]], out);
    }
    return out.toArray();
  }

  /** A refusal of a feature, whose id may be still to be generated. */
  public StoreException refusal(@Nullable String id, String cause) {
    String feature = id == null ? "A new feature" : "Feature '" + id + "'";
    return new StoreException(feature + " of layer '" + schema.name() + "': " + cause);
  }

  /**
   * One value of those from {@link #encodeValues}, in a form that is the same in every time zone: a
   * SQL date may come as a {@code LocalDate}.
   */
  public @Nullable Object zonelessValue(byte[] encodedValues, int attribute) {
    return read(new ByteReader(encodedValues), attribute, ValueCodec::readZoneless)[attribute];
  }

  @Nullable Object[] readValues(ByteReader in) {
    return read(in, ALL, ValueCodec::read);
  }

  /** One value, without decoding those that are stored after it. */
  @Nullable Object readValue(ByteReader in, int attribute) {
    return read(in, attribute, ValueCodec::read)[attribute];
  }

  private @Nullable Object[] read(
      ByteReader in, int last, BiFunction<AttributeType, ByteReader, Object> decoder) {
    @Nullable Object[] values = new Object[order.length];
    long present = 0;
    boolean ended = false;
    for (int step = 0; step < order.length; step++) {
      int place = order[step];
      Attribute attribute = attributes.get(place);
      if (bits[step] == 0) {
        ended |= attribute.generation() > 0 && startsGeneration(step) && in.atEnd();
        present = ended ? 0 : in.fixed(1);
      }
      if (((present >>> bits[step]) & 1) != 0) {
        values[place] = decoder.apply(attribute.type(), in);
      } else if (ended && attribute.defaultValue() != null) {
        values[place] =
            decoder.apply(attribute.type(), new ByteReader(attribute.defaultValue().bytes()));
      }
      if (place == last) {
        break;
      }
    }
    return values;
  }

  private boolean startsGeneration(int step) {
    return step == 0
        || attributes.get(order[step]).generation() != attributes.get(order[step - 1]).generation();
  }

  /** The byte that starts the group at a step. */
  private int presence(@Nullable Object[] values, int from) {
    int present = 0;
    for (int step = from; step < order.length && bits[step] == step - from; step++) {
      present |= values[order[step]] == null ? 0 : 1 << bits[step];
    }
    return present;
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
