package org.pointlocation.internal.layer.attribute;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.ByteWriter;
import org.pointlocation.internal.layer.feature.Instants;

/**
 * Turns values into bytes whose unsigned order is the values' natural order, with null first. No
 * key is the start of another. Numbers are big-endian, with the sign bit flipped.
 *
 * <pre>
 * u8  0 for null, and nothing follows; 2 for a SQL date that is stored as a day; 1 for any other
 * text             each char plus one, in the bit patterns of UTF-8; then 0
 * boolean          u8
 * byte to long     i64
 * float, double    the i64 bits of the double, all but the sign inverted if it is negative
 * big numbers      u8 the sign plus one; unless zero, the i64 exponent, the digits without trailing
 *                  zeros and 0, all inverted if it is negative
 * dates and times  i64 seconds since 1970 and i32 nanoseconds; without a zone, in UTC
 * UUID             two i64
 * </pre>
 */
final class ValueKeys {
  static final byte NULL = 0;
  static final byte VALUE = 1;

  /**
   * The instant of such a day depends on the reader's time zone, so days have an order of their
   * own.
   */
  static final byte DAY = 2;

  /** Keys are cut to this length, which bounds the work on long text. */
  static final int MAX_BYTES = 128;

  private final ByteWriter out = new ByteWriter();

  private ValueKeys(byte tag) {
    put(tag);
  }

  /**
   * The key of a value. For a numeric type it may be any finite number, and for a date an {@link
   * Instant}.
   */
  static byte[] of(AttributeType type, @Nullable Object value) {
    if (value == null) {
      return new byte[] {NULL};
    }
    ValueKeys key =
        new ValueKeys(type == AttributeType.SQL_DATE && value instanceof LocalDate ? DAY : VALUE);
    switch (type) {
      case STRING -> key.chars((String) value).put(0);
      case BOOLEAN -> key.put((Boolean) value ? 1 : 0);
      case BYTE, SHORT, INTEGER, LONG -> key.signed(((Number) value).longValue());
      case FLOAT, DOUBLE -> {
        long bits = Double.doubleToLongBits(((Number) value).doubleValue());
        key.signed(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
      }
      case BIG_INTEGER, BIG_DECIMAL -> key.decimal(new BigDecimal(value.toString()));
      case UUID ->
          key.signed(((UUID) value).getMostSignificantBits())
              .signed(((UUID) value).getLeastSignificantBits());
      default -> {
        Instant instant = Objects.requireNonNull(Instants.of(value));
        key.signed(instant.getEpochSecond()).fixed(instant.getNano(), Integer.BYTES);
      }
    }
    return key.out.toArray();
  }

  /** Whether the type's values can be had back from their keys, by {@link #wholeNumber}. */
  static boolean isWholeNumber(AttributeType type) {
    return switch (type) {
      case BYTE, SHORT, INTEGER, LONG -> true;
      default -> false;
    };
  }

  /** The byte, short, int or long whose key an array starts with. */
  static long wholeNumber(byte[] key) {
    return ByteBuffer.wrap(key).getLong(1) ^ Long.MIN_VALUE;
  }

  /** What the keys of all texts with this start begin with. */
  static byte[] startOf(String text) {
    return new ValueKeys(VALUE).chars(text).out.toArray();
  }

  /**
   * Whether values with the same whole key are equal. 1.0 and 1.00 are not, nor one instant in two
   * zones.
   */
  static boolean isExact(AttributeType type) {
    return type != AttributeType.BIG_DECIMAL
        && type != AttributeType.OFFSET_DATE_TIME
        && type != AttributeType.ZONED_DATE_TIME;
  }

  private ValueKeys chars(String text) {
    for (int i = 0; i < Math.min(text.length(), MAX_BYTES); i++) {
      int code = text.charAt(i) + 1;
      if (code < 0x80) {
        put(code);
      } else if (code < 0x800) {
        fixed(0xC080 | (code >> 6 << 8) | (code & 0x3F), 2);
      } else {
        fixed(0xE08080 | (code >> 12 << 16) | ((code >> 6 & 0x3F) << 8) | (code & 0x3F), 3);
      }
    }
    return this;
  }

  private void decimal(BigDecimal value) {
    put(value.signum() + 1);
    if (value.signum() != 0) {
      int inverted = value.signum() < 0 ? -1 : 0;
      String digits = value.unscaledValue().abs().toString();
      signed(((long) digits.length() - value.scale()) ^ inverted);
      int end = digits.length();
      while (digits.charAt(end - 1) == '0') {
        end--;
      }
      digits.chars().limit(Math.min(end, MAX_BYTES)).forEach(digit -> put(digit ^ inverted));
      put(inverted);
    }
  }

  private ValueKeys signed(long value) {
    return fixed(value ^ Long.MIN_VALUE, Long.BYTES);
  }

  private ValueKeys fixed(long value, int bytes) {
    for (int place = bytes - 1; place >= 0; place--) {
      put((int) (value >>> (place * Byte.SIZE)));
    }
    return this;
  }

  private void put(int lowByte) {
    out.fixed(lowByte, 1);
  }
}
