package org.pointlocation.internal.layer.feature;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.UUID;

/**
 * The stored form of one value that is not null, in the terms of {@link ByteWriter}.
 *
 * <pre>
 * STRING text; BOOLEAN flag; BYTES bytes
 * BYTE, SHORT, INTEGER, LONG   signed
 * FLOAT, DOUBLE      their 4 or 8 bytes; UUID its high and low 8 bytes
 * BIG_INTEGER        bytes, big-endian two's complement; BIG_DECIMAL that, then a signed scale
 * DATE               signed milliseconds since 1970
 * INSTANT, SQL_TIMESTAMP, DURATION   signed seconds, unsigned nanoseconds
 * LOCAL_DATE         signed days since 1970; LOCAL_TIME unsigned nanoseconds of the day
 * LOCAL_DATE_TIME    both; OFFSET_TIME, OFFSET_DATE_TIME the local value, then signed seconds
 * ZONED_DATE_TIME    an INSTANT, then the zone's id as text
 * SQL_DATE, SQL_TIME a flag; if set a LOCAL_DATE or LOCAL_TIME, else a DATE
 * </pre>
 *
 * A SQL date or time is a reading of the calendar or clock, which JDBC expresses as an instant in
 * the default time zone. It is stored as that reading whenever this loses nothing, so that a day
 * stays the same day on a server in another zone.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' attributes are of these classes.
final class ValueCodec {
  private ValueCodec() {}

  static ByteWriter write(AttributeType type, Object value, ByteWriter out) {
    return switch (type) {
      case STRING -> out.text((String) value);
      case BOOLEAN -> out.flag((Boolean) value);
      case BYTE, SHORT, INTEGER, LONG -> out.signed(((Number) value).longValue());
      case FLOAT -> out.fixed(Float.floatToRawIntBits((Float) value), Float.BYTES);
      case DOUBLE -> out.fixed(Double.doubleToRawLongBits((Double) value), Double.BYTES);
      case BIG_INTEGER -> out.bytes(((BigInteger) value).toByteArray());
      case BIG_DECIMAL -> {
        BigDecimal decimal = (BigDecimal) value;
        yield out.bytes(decimal.unscaledValue().toByteArray()).signed(decimal.scale());
      }
      case DATE -> out.signed(((Date) value).getTime());
      case SQL_DATE -> writeSqlDate((java.sql.Date) value, out);
      case SQL_TIME -> writeSqlTime((Time) value, out);
      case SQL_TIMESTAMP -> writeInstant(((Timestamp) value).toInstant(), out);
      case INSTANT -> writeInstant((Instant) value, out);
      case LOCAL_DATE -> out.signed(((LocalDate) value).toEpochDay());
      case LOCAL_TIME -> out.unsigned(((LocalTime) value).toNanoOfDay());
      case LOCAL_DATE_TIME -> writeDateTime((LocalDateTime) value, out);
      case OFFSET_TIME -> {
        OffsetTime time = (OffsetTime) value;
        out.unsigned(time.toLocalTime().toNanoOfDay());
        yield out.signed(time.getOffset().getTotalSeconds());
      }
      case OFFSET_DATE_TIME -> {
        OffsetDateTime time = (OffsetDateTime) value;
        yield writeDateTime(time.toLocalDateTime(), out).signed(time.getOffset().getTotalSeconds());
      }
      case ZONED_DATE_TIME -> {
        ZonedDateTime time = (ZonedDateTime) value;
        yield writeInstant(time.toInstant(), out).text(time.getZone().getId());
      }
      case DURATION -> {
        Duration duration = (Duration) value;
        yield out.signed(duration.getSeconds()).unsigned(duration.getNano());
      }
      case UUID -> {
        out.fixed(((UUID) value).getMostSignificantBits(), Long.BYTES);
        yield out.fixed(((UUID) value).getLeastSignificantBits(), Long.BYTES);
      }
      case BYTES -> out.bytes((byte[]) value);
    };
  }

  static Object read(AttributeType type, ByteReader in) {
    return switch (type) {
      case STRING -> in.text();
      case BOOLEAN -> in.flag();
      case BYTE -> (byte) in.signed();
      case SHORT -> (short) in.signed();
      case INTEGER -> (int) in.signed();
      case LONG -> in.signed();
      case FLOAT -> Float.intBitsToFloat((int) in.fixed(Float.BYTES));
      case DOUBLE -> Double.longBitsToDouble(in.fixed(Double.BYTES));
      case BIG_INTEGER -> new BigInteger(in.bytes());
      case BIG_DECIMAL -> new BigDecimal(new BigInteger(in.bytes()), (int) in.signed());
      case DATE -> new Date(in.signed());
      case SQL_DATE -> in.flag() ? java.sql.Date.valueOf(date(in)) : new java.sql.Date(in.signed());
      case SQL_TIME -> in.flag() ? Time.valueOf(time(in)) : new Time(in.signed());
      case SQL_TIMESTAMP -> Timestamp.from(instant(in));
      case INSTANT -> instant(in);
      case LOCAL_DATE -> date(in);
      case LOCAL_TIME -> time(in);
      case LOCAL_DATE_TIME -> LocalDateTime.of(date(in), time(in));
      case OFFSET_TIME -> OffsetTime.of(time(in), offset(in));
      case OFFSET_DATE_TIME -> OffsetDateTime.of(date(in), time(in), offset(in));
      case ZONED_DATE_TIME -> instant(in).atZone(ZoneId.of(in.text()));
      case DURATION -> Duration.ofSeconds(in.signed(), in.unsigned());
      case UUID -> new UUID(in.fixed(Long.BYTES), in.fixed(Long.BYTES));
      case BYTES -> in.bytes();
    };
  }

  /**
   * As {@link #read}, but a SQL date that is stored as a day comes as a {@link LocalDate}. So the
   * result is the same in every time zone.
   */
  static Object readZoneless(AttributeType type, ByteReader in) {
    if (type != AttributeType.SQL_DATE) {
      return read(type, in);
    }
    return in.flag() ? date(in) : new Date(in.signed());
  }

  /** A lower bound of a value's stored size that takes no time to find. */
  static long leastBytes(Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    } else if (value instanceof BigDecimal decimal) {
      return leastBytes(decimal.unscaledValue());
    }
    return value instanceof BigInteger integer ? integer.bitLength() / Byte.SIZE : 0;
  }

  private static ByteWriter writeSqlDate(java.sql.Date date, ByteWriter out) {
    return isStartOfDay(date)
        ? out.flag(true).signed(date.toLocalDate().toEpochDay())
        : out.flag(false).signed(date.getTime());
  }

  private static boolean isStartOfDay(java.sql.Date date) {
    try {
      return java.sql.Date.valueOf(date.toLocalDate()).getTime() == date.getTime();
    } catch (DateTimeException julianLeapDay) {
      return false;
    }
  }

  private static ByteWriter writeSqlTime(Time time, ByteWriter out) {
    return Time.valueOf(time.toLocalTime()).getTime() == time.getTime()
        ? out.flag(true).unsigned(time.toLocalTime().toNanoOfDay())
        : out.flag(false).signed(time.getTime());
  }

  private static ByteWriter writeInstant(Instant instant, ByteWriter out) {
    return out.signed(instant.getEpochSecond()).unsigned(instant.getNano());
  }

  private static ByteWriter writeDateTime(LocalDateTime time, ByteWriter out) {
    return out.signed(time.toLocalDate().toEpochDay()).unsigned(time.toLocalTime().toNanoOfDay());
  }

  private static Instant instant(ByteReader in) {
    return Instant.ofEpochSecond(in.signed(), in.unsigned());
  }

  private static LocalDate date(ByteReader in) {
    return LocalDate.ofEpochDay(in.signed());
  }

  private static LocalTime time(ByteReader in) {
    return LocalTime.ofNanoOfDay(in.unsigned());
  }

  private static ZoneOffset offset(ByteReader in) {
    return ZoneOffset.ofTotalSeconds((int) in.signed());
  }
}
