package org.pointlocation.internal.layer.feature;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;

/** The changes of an attribute's type that keep every possible value. */
final class Widening {
  /** Each holds all values of those before it. */
  private static final List<AttributeType> EXACT_NUMBERS =
      List.of(
          AttributeType.BYTE,
          AttributeType.SHORT,
          AttributeType.INTEGER,
          AttributeType.LONG,
          AttributeType.BIG_INTEGER,
          AttributeType.BIG_DECIMAL);

  private Widening() {}

  static boolean allows(AttributeType from, AttributeType to) {
    return from == to
        || switch (to) {
          case STRING ->
              Number.class.isAssignableFrom(from.binding())
                  || from == AttributeType.BOOLEAN
                  || from == AttributeType.UUID;
          case FLOAT -> isAtMost(from, AttributeType.SHORT);
          case DOUBLE -> isAtMost(from, AttributeType.INTEGER) || from == AttributeType.FLOAT;
          case SQL_TIMESTAMP -> from == AttributeType.DATE || from == AttributeType.SQL_DATE;
          case LOCAL_DATE_TIME -> from == AttributeType.LOCAL_DATE;
          default -> isAtMost(from, to);
        };
  }

  /** A value of another type that {@link #allows} the change. */
  @SuppressWarnings("JavaUtilDate") // GeoTools' attributes are of these classes.
  static Object widen(Object value, AttributeType to) {
    return switch (to) {
      case STRING -> value.toString();
      case SHORT -> ((Number) value).shortValue();
      case INTEGER -> ((Number) value).intValue();
      case LONG -> ((Number) value).longValue();
      case FLOAT -> ((Number) value).floatValue();
      case DOUBLE -> ((Number) value).doubleValue();
      case BIG_INTEGER -> new BigInteger(value.toString());
      case BIG_DECIMAL -> new BigDecimal(value.toString());
      case SQL_TIMESTAMP -> new Timestamp(((Date) value).getTime());
      case LOCAL_DATE_TIME -> ((LocalDate) value).atStartOfDay();
      default -> throw new IllegalArgumentException("Nothing widens to " + to);
    };
  }

  private static boolean isAtMost(AttributeType type, AttributeType widest) {
    return EXACT_NUMBERS.subList(0, EXACT_NUMBERS.indexOf(widest) + 1).contains(type);
  }
}
