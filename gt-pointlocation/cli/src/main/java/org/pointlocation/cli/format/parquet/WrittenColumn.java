package org.pointlocation.cli.format.parquet;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.text.Values;

/**
 * A flat, optional column of a file being written. It takes values as files or layers have them.
 */
final class WrittenColumn {
  /** The most that Spark and DuckDB keep exact. */
  private static final int USUAL_PRECISION = 38;

  private static final long MICROS_A_SECOND = 1_000_000;
  private static final int NANOS_A_MICRO = 1000;

  private final String name;
  private final FieldType type;

  /** These follow the decimals written so far. The footer, which states them, comes last. */
  private int precision = USUAL_PRECISION;

  private int scale;

  WrittenColumn(String name, FieldType type) {
    this.name = name;
    this.type = type;
  }

  /** The column's entry in the schema. */
  SchemaElement element() {
    SchemaElement element =
        new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (type) {
      case BOOLEAN -> element.setType(Type.BOOLEAN);
      case INTEGER -> element.setType(Type.INT32);
      case LONG -> element.setType(Type.INT64);
      case DOUBLE -> element.setType(Type.DOUBLE);
      case BINARY -> element.setType(Type.BYTE_ARRAY);
      case TEXT ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case DECIMAL ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.DECIMAL)
              .setScale(scale)
              .setPrecision(precision)
              .setLogicalType(LogicalType.DECIMAL(new DecimalType(scale, precision)));
      case DATE ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case TIMESTAMP ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(true, TimeUnit.MICROS(new MicroSeconds()))));
    };
  }

  void write(@Nullable Object value, ColumnWriter out) {
    if (value == null) {
      out.writeNull(0, 0);
      return;
    }
    switch (type) {
      case BOOLEAN -> out.write((Boolean) value, 0, 1);
      case INTEGER -> out.write(((Number) value).intValue(), 0, 1);
      case LONG -> out.write(((Number) value).longValue(), 0, 1);
      case DOUBLE -> out.write(((Number) value).doubleValue(), 0, 1);
      case BINARY -> out.write(Binary.fromConstantByteArray((byte[]) value), 0, 1);
      case TEXT -> out.write(Binary.fromString(Values.text(value)), 0, 1);
      case DECIMAL -> out.write(unscaled((BigDecimal) value), 0, 1);
      case DATE -> out.write(day(value), 0, 1);
      case TIMESTAMP -> out.write(microseconds(value), 0, 1);
    }
  }

  private Binary unscaled(BigDecimal value) {
    scale = value.scale();
    precision = Math.max(precision, Math.max(scale, value.precision()));
    return Binary.fromConstantByteArray(value.unscaledValue().toByteArray());
  }

  private static int day(Object value) {
    LocalDate day = value instanceof java.sql.Date date ? date.toLocalDate() : (LocalDate) value;
    return Math.toIntExact(day.toEpochDay());
  }

  private static long microseconds(Object value) {
    Instant instant = value instanceof Date date ? date.toInstant() : (Instant) value;
    return instant.getEpochSecond() * MICROS_A_SECOND + instant.getNano() / NANOS_A_MICRO;
  }
}
