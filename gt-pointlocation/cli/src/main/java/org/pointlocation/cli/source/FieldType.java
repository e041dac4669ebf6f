package org.pointlocation.cli.source;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Date;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.text.Values;

/** The types of imported attributes. The numbers are in order of width. */
public enum FieldType {
  BOOLEAN(Boolean.class),
  INTEGER(Integer.class),
  LONG(Long.class),
  DOUBLE(Double.class),
  /** Numbers that neither a long nor a double holds. */
  DECIMAL(BigDecimal.class),
  DATE(java.sql.Date.class),
  TIMESTAMP(Timestamp.class),
  BINARY(byte[].class),
  TEXT(String.class);

  /** Doubles hold every whole number up to this one. */
  private static final long LARGEST_EXACT = 1L << 53;

  private final Class<?> binding;

  FieldType(Class<?> binding) {
    this.binding = binding;
  }

  /** The class of stored values. */
  public Class<?> binding() {
    return binding;
  }

  /** The type whose stored values have this class, or null. */
  public static @Nullable FieldType bound(Class<?> binding) {
    for (FieldType type : values()) {
      if (type.binding == binding) {
        return type;
      }
    }
    return null;
  }

  /** The type that files have for stored values of any class. */
  public static FieldType nearest(Class<?> binding) {
    FieldType exact = bound(binding);
    if (exact != null) {
      return exact;
    }
    if (binding == Short.class || binding == Byte.class) {
      return INTEGER;
    }
    if (Number.class.isAssignableFrom(binding)) {
      return binding == Float.class ? DOUBLE : DECIMAL;
    }
    return binding == Date.class ? TIMESTAMP : TEXT;
  }

  /** The narrowest type of a value as a reader gives it. */
  public static FieldType of(Object value) {
    if (value instanceof Guess guess) {
      return of(guess.value());
    }
    if (value instanceof Long number) {
      return number == number.intValue() ? INTEGER : LONG;
    }
    if (value instanceof LocalDate) {
      return DATE;
    }
    if (value instanceof Instant) {
      return TIMESTAMP;
    }
    FieldType type = bound(value.getClass());
    return type == null ? TEXT : type;
  }

  /** Whether a value is a whole number that a double might round. */
  public static boolean exceedsDouble(Object value) {
    Object meant = value instanceof Guess guess ? guess.value() : value;
    return meant instanceof Long number && (number > LARGEST_EXACT || number < -LARGEST_EXACT);
  }

  /** The narrowest type that holds the values of both. */
  public FieldType widen(FieldType other) {
    if (this == other || (isNumber() && other.isNumber()) || (isTime() && other.isTime())) {
      return compareTo(other) > 0 ? this : other;
    }
    return TEXT;
  }

  /** Whether the values are numbers of some width. */
  public boolean isNumber() {
    return Number.class.isAssignableFrom(binding);
  }

  private boolean isTime() {
    return this == DATE || this == TIMESTAMP;
  }

  /** A reader's value as this type stores it, or null if that would change it. */
  public @Nullable Object store(Object value) {
    if (value instanceof Guess guess) {
      return this == TEXT ? guess.text() : store(guess.value());
    }
    return switch (this) {
      case TEXT -> Values.text(value);
      case BINARY -> value instanceof byte[] ? value : null;
      case BOOLEAN -> truth(value);
      case INTEGER, LONG, DOUBLE, DECIMAL -> value instanceof Number n ? number(n) : null;
      case DATE -> value instanceof LocalDate day ? java.sql.Date.valueOf(day) : null;
      case TIMESTAMP -> timestamp(value);
    };
  }

  /** Shapefiles and CSV files from GDAL write truth as 0 and 1. */
  private static @Nullable Boolean truth(Object value) {
    if (value instanceof Long number && (number == 0 || number == 1)) {
      return number == 1;
    }
    return value instanceof Boolean truth ? truth : null;
  }

  private static @Nullable Timestamp timestamp(Object value) {
    if (value instanceof LocalDate day) {
      return Timestamp.from(day.atStartOfDay().toInstant(ZoneOffset.UTC));
    }
    return value instanceof Instant instant ? Timestamp.from(instant) : null;
  }

  private @Nullable Object number(Number value) {
    if (this == DOUBLE) {
      return exceedsDouble(value) || value instanceof BigDecimal ? null : value.doubleValue();
    }
    try {
      BigDecimal exact = new BigDecimal(Values.text(value));
      if (this == INTEGER) {
        return exact.intValueExact();
      }
      return this == LONG ? (Object) exact.longValueExact() : exact;
    } catch (ArithmeticException | NumberFormatException e) {
      return null;
    }
  }
}
