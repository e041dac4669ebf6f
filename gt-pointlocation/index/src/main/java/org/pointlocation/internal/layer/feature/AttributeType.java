package org.pointlocation.internal.layer.feature;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The classes that an attribute may have. Schemas store the constants' names. */
public enum AttributeType {
  STRING(String.class),
  BOOLEAN(Boolean.class),
  BYTE(Byte.class),
  SHORT(Short.class),
  INTEGER(Integer.class),
  LONG(Long.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  BIG_INTEGER(BigInteger.class),
  BIG_DECIMAL(BigDecimal.class),
  DATE(Date.class),
  SQL_DATE(java.sql.Date.class),
  SQL_TIME(Time.class),
  SQL_TIMESTAMP(Timestamp.class),
  INSTANT(Instant.class),
  LOCAL_DATE(LocalDate.class),
  LOCAL_TIME(LocalTime.class),
  LOCAL_DATE_TIME(LocalDateTime.class),
  OFFSET_TIME(OffsetTime.class),
  OFFSET_DATE_TIME(OffsetDateTime.class),
  ZONED_DATE_TIME(ZonedDateTime.class),
  DURATION(Duration.class),
  UUID(java.util.UUID.class),
  BYTES(byte[].class);

  private final Class<?> binding;

  AttributeType(Class<?> binding) {
    this.binding = binding;
  }

  /** The type with exactly this binding, or null if such values cannot be stored. */
  public static @Nullable AttributeType of(Class<?> binding) {
    return Arrays.stream(values()).filter(type -> type.binding == binding).findAny().orElse(null);
  }

  /** The class of the values that are read. Those that are written may be of a subclass. */
  public Class<?> binding() {
    return binding;
  }

  /** Whether an attribute of this type can have an index. */
  public boolean isIndexable() {
    return switch (this) {
      case SQL_TIME, LOCAL_TIME, OFFSET_TIME, DURATION, BYTES -> false;
      default -> true;
    };
  }
}
