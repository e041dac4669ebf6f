package org.pointlocation.cli.format.parquet;

import static org.pointlocation.cli.format.parquet.ParquetFile.require;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.TimeUnit;
import org.pointlocation.cli.source.FieldType;

/**
 * What the stored values of a leaf mean. Older writers say that by a "converted type" and newer
 * ones by a "logical type", so both are asked.
 *
 * @param type the type of the values
 * @param reader gives a column's current value as the readers of all formats do
 */
record LeafType(FieldType type, Function<ColumnReader, Object> reader) {
  /** Far beyond Parquet's 76 digits, and short of making arithmetic slow. */
  private static final int MOST_DIGITS = 1000;

  private static final Set<String> TEXTS = Set.of("UTF8", "ENUM", "JSON");

  static LeafType of(Field leaf) {
    LogicalType logical = leaf.logicalType();
    ConvertedType converted = leaf.element.getConverted_type();
    String older = converted == null ? "" : converted.name();
    if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
      return decimal(leaf);
    }
    return switch (leaf.element.getType()) {
      case BOOLEAN -> new LeafType(FieldType.BOOLEAN, ColumnReader::getBoolean);
      case INT32 -> whole(logical, older, false, column -> (long) column.getInteger());
      case INT64 -> whole(logical, older, true, ColumnReader::getLong);
      case INT96 -> new LeafType(FieldType.TIMESTAMP, LeafType::julianInstant);
      case FLOAT ->
          new LeafType(FieldType.DOUBLE, c -> Double.valueOf(Float.toString(c.getFloat())));
      case DOUBLE -> new LeafType(FieldType.DOUBLE, ColumnReader::getDouble);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(logical, older);
    };
  }

  private static LeafType bytes(LogicalType logical, String older) {
    if (logical.isSetSTRING()
        || logical.isSetENUM()
        || logical.isSetJSON()
        || TEXTS.contains(older)) {
      return new LeafType(FieldType.TEXT, column -> column.getBinary().toStringUsingUTF8());
    }
    if (logical.isSetFLOAT16()) {
      return new LeafType(FieldType.DOUBLE, LeafType::halfPrecision);
    }
    return logical.isSetUUID()
        ? new LeafType(FieldType.TEXT, LeafType::uuid)
        : new LeafType(FieldType.BINARY, column -> column.getBinary().getBytes());
  }

  private static LeafType whole(
      LogicalType logical, String older, boolean wide, Function<ColumnReader, Long> stored) {
    if (logical.isSetDATE() || older.equals("DATE")) {
      return new LeafType(FieldType.DATE, stored.andThen(LocalDate::ofEpochDay));
    }
    if (logical.isSetTIMESTAMP() || older.startsWith("TIMESTAMP_")) {
      ChronoUnit unit =
          logical.isSetTIMESTAMP() ? unit(logical.getTIMESTAMP().getUnit()) : unit(older);
      return new LeafType(FieldType.TIMESTAMP, stored.andThen(n -> Instant.EPOCH.plus(n, unit)));
    }
    if (logical.isSetTIME() || older.startsWith("TIME_")) {
      ChronoUnit unit = logical.isSetTIME() ? unit(logical.getTIME().getUnit()) : unit(older);
      return new LeafType(
          FieldType.TEXT,
          stored.andThen(
              n -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIN.plus(n, unit))));
    }
    boolean unsigned =
        logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : older.startsWith("UINT_");
    if (unsigned && wide) {
      return new LeafType(
          FieldType.DECIMAL, stored.andThen(n -> new BigDecimal(Long.toUnsignedString(n))));
    }
    return new LeafType(
        wide || unsigned ? FieldType.LONG : FieldType.INTEGER,
        stored.andThen(n -> unsigned ? Integer.toUnsignedLong(n.intValue()) : n));
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetNANOS() ? ChronoUnit.NANOS : unit(unit.isSetMILLIS() ? "MILLIS" : "MICROS");
  }

  private static ChronoUnit unit(String name) {
    return name.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
  }

  private static LeafType decimal(Field leaf) {
    LogicalType logical = leaf.logicalType();
    int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : leaf.element.getScale();
    require(scale >= 0 && scale <= MOST_DIGITS, "a decimal has an absurd scale");
    return new LeafType(
        FieldType.DECIMAL,
        column ->
            switch (leaf.element.getType()) {
              case INT32 -> BigDecimal.valueOf(column.getInteger(), scale);
              case INT64 -> BigDecimal.valueOf(column.getLong(), scale);
              default -> {
                require(column.getBinary().length() <= MOST_DIGITS, "a decimal is absurdly long");
                yield new BigDecimal(new BigInteger(column.getBinary().getBytes()), scale);
              }
            });
  }

  /** As Spark and Hive write instants: the nanoseconds of the day, then its Julian number. */
  private static Object julianInstant(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanoseconds = bytes.getLong();
    long day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt()).toEpochDay();
    return Instant.EPOCH.plus(day, ChronoUnit.DAYS).plusNanos(nanoseconds);
  }

  /** Two bytes, little-endian: a sign, five bits of exponent and ten of fraction. */
  private static Object halfPrecision(ColumnReader column) {
    short bits = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort();
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static Object uuid(ColumnReader column) {
    ByteBuffer bytes = ByteBuffer.wrap(column.getBinary().getBytes());
    return new UUID(bytes.getLong(), bytes.getLong()).toString();
  }
}
