package org.pointlocation.internal.layer.feature;

import java.util.HexFormat;

/**
 * A value that is part of a schema. It is kept in its stored form, so it is immutable and compares
 * by content, whatever its class.
 *
 * @param hex the bytes that {@link ValueCodec} writes for it
 */
public record Constant(AttributeType type, String hex) {
  /** The value must be of the type's binding. */
  public static Constant of(AttributeType type, Object value) {
    return stored(type, ValueCodec.write(type, value, new ByteWriter()).toArray());
  }

  static Constant stored(AttributeType type, byte[] bytes) {
    return new Constant(type, HexFormat.of().formatHex(bytes));
  }

  /** The value, which is the caller's to keep. */
  public Object value() {
    return ValueCodec.read(type, new ByteReader(bytes()));
  }

  byte[] bytes() {
    return HexFormat.of().parseHex(hex);
  }
}
