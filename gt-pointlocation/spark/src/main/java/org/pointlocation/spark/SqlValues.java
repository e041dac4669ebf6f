package org.pointlocation.spark;

import static java.util.Map.entry;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Date;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Attributes as Spark SQL values. A type that Spark cannot hold without loss becomes text. */
final class SqlValues {
  private static final Map<Class<?>, DataType> TYPES =
      Map.ofEntries(
          entry(Boolean.class, DataTypes.BooleanType),
          entry(Byte.class, DataTypes.ByteType),
          entry(Short.class, DataTypes.ShortType),
          entry(Integer.class, DataTypes.IntegerType),
          entry(Long.class, DataTypes.LongType),
          entry(Float.class, DataTypes.FloatType),
          entry(Double.class, DataTypes.DoubleType),
          entry(byte[].class, DataTypes.BinaryType),
          entry(java.sql.Date.class, DataTypes.DateType),
          entry(LocalDate.class, DataTypes.DateType),
          entry(Date.class, DataTypes.TimestampType),
          entry(Timestamp.class, DataTypes.TimestampType),
          entry(Instant.class, DataTypes.TimestampType),
          entry(LocalDateTime.class, DataTypes.TimestampNTZType));

  private SqlValues() {}

  static DataType type(Class<?> binding) {
    return TYPES.getOrDefault(binding, DataTypes.StringType);
  }

  static @Nullable Object value(@Nullable Object attribute) {
    if (attribute == null) {
      return null;
    }
    if (attribute instanceof Date date
        && !(date instanceof java.sql.Date || date instanceof Time)) {
      return date.toInstant();
    }
    return TYPES.containsKey(attribute.getClass()) ? attribute : attribute.toString();
  }
}
