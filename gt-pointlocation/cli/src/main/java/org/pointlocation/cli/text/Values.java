package org.pointlocation.cli.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Date;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of attribute values, which is the same in every locale and time zone. */
public final class Values {
  private static final Pattern DATE = Pattern.compile("\\d{4}[-/]\\d\\d[-/]\\d\\d");
  private static final Pattern TIMESTAMP = Pattern.compile(DATE + "[T ]\\d\\d:\\d\\d.*");
  private static final Pattern ZONE = Pattern.compile(".*(Z|[+-]\\d\\d(:\\d\\d)?)");

  /** Between these sizes a number is written without an exponent, as JavaScript does. */
  private static final double SMALLEST_PLAIN = 1e-6;

  private static final double LARGEST_PLAIN = 1e21;

  private Values() {}

  /** A value as text: ISO 8601 for times, Base64 for bytes, and nothing for null. */
  public static String text(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return number(number);
    }
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    if (value instanceof Date time
        && !(time instanceof java.sql.Date || time instanceof java.sql.Time)) {
      return time.toInstant().toString();
    }
    return value.toString();
  }

  /** Digits that read back as the same double, with no needless exponent or fraction. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return value == 0 ? "0" : Double.toString(value);
  }

  /** The day written as 2024-01-31 or, as GDAL does, 2024/01/31; else null. */
  public static @Nullable LocalDate date(String text) {
    try {
      return DATE.matcher(text).matches() ? LocalDate.parse(text.replace('/', '-')) : null;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /** The instant written in ISO 8601 or as GDAL does, in UTC if it names no zone; else null. */
  public static @Nullable Instant timestamp(String text) {
    if (!TIMESTAMP.matcher(text).matches()) {
      return null;
    }
    String iso = text.replace('/', '-').replace(' ', 'T');
    try {
      return ZONE.matcher(iso).matches()
          ? OffsetDateTime.parse(iso).toInstant()
          : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
