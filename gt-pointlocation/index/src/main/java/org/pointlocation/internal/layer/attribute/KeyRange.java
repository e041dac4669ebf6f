package org.pointlocation.internal.layer.attribute;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.AttributeType;

/** A closed stretch of an {@link AttributeIndex}. It is immutable. */
public final class KeyRange {
  /** The features without a value. */
  public static final KeyRange NULLS =
      new KeyRange(new byte[] {ValueKeys.NULL}, new byte[] {ValueKeys.NULL});

  /**
   * Before this, SQL dates count in the Julian calendar, and lie far from the days that they are
   * stored as.
   */
  private static final Instant GREGORIAN = Instant.parse("1583-01-01T00:00:00Z");

  private final byte[] low;

  /** Every key that starts with this is in the range too. */
  private final byte[] high;

  KeyRange(byte[] low, byte[] high) {
    this.low = low;
    this.high = high;
  }

  /**
   * Ranges that hold all values between two bounds. A SQL date is found by its day in UTC, so the
   * bounds must leave room for time zones.
   *
   * @param low a value of the type; any finite number for a numeric type; an {@link Instant} for a
   *     date; or null for no bound
   */
  public static List<KeyRange> between(
      AttributeType type, @Nullable Object low, @Nullable Object high) {
    KeyRange values =
        new KeyRange(bound(type, low, ValueKeys.VALUE), bound(type, high, ValueKeys.VALUE));
    if (type != AttributeType.SQL_DATE) {
      return List.of(values);
    }
    Object first = low instanceof Instant from && from.isBefore(GREGORIAN) ? null : low;
    Object last = high instanceof Instant to && to.isBefore(GREGORIAN) ? GREGORIAN : high;
    return List.of(
        values, new KeyRange(bound(type, first, ValueKeys.DAY), bound(type, last, ValueKeys.DAY)));
  }

  /** The texts from the least with one start to the greatest with another. */
  public static KeyRange startingWith(String first, String last) {
    return new KeyRange(ValueKeys.startOf(first), ValueKeys.startOf(last));
  }

  /** The keys that are in both ranges, which may be none. */
  public KeyRange intersection(KeyRange other) {
    int order = compareStarts(high, high.length, other.high);
    boolean endsFirst = order < 0 || (order == 0 && high.length > other.high.length);
    return new KeyRange(
        Arrays.compareUnsigned(low, other.low) > 0 ? low : other.low,
        endsFirst ? high : other.high);
  }

  /** Whether it is the range of one key, which is shorter than so many bytes. */
  boolean isOneKey(int keyBytes) {
    return low.length < keyBytes && Arrays.equals(low, high);
  }

  /** The least entry in the range, in an index that cuts its keys to a length. */
  byte[] start(int keyBytes) {
    return Arrays.copyOf(low, Math.min(low.length, keyBytes));
  }

  /** Whether an entry, whose key has so many bytes, lies above the range. */
  boolean endsBefore(byte[] entry, int keyBytes) {
    return compareStarts(entry, keyBytes, high) > 0;
  }

  private static int compareStarts(byte[] key, int length, byte[] other) {
    int shared = Math.min(length, other.length);
    return Arrays.compareUnsigned(key, 0, shared, other, 0, shared);
  }

  private static byte[] bound(AttributeType type, @Nullable Object value, byte tag) {
    byte[] key = ValueKeys.of(type, value);
    key[0] = tag;
    return key;
  }
}
