package org.pointlocation.internal.layer.feature;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/**
 * Places the dates and times that attributes hold on one time line, for filters and indexes to
 * agree on. A value without a zone is read in UTC, as WMS reads its times, and a time of day lies
 * on 1 January 1970.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' attributes are of these classes.
public final class Instants {
  private Instants() {}

  /**
   * The instant of a {@link Date} or of a date or time of {@code java.time}, or null for anything
   * else.
   */
  public static @Nullable Instant of(@Nullable Object value) {
    if (value instanceof Date date) {
      // The other SQL subclasses refuse toInstant.
      return date instanceof Timestamp exact
          ? exact.toInstant()
          : Instant.ofEpochMilli(date.getTime());
    } else if (value instanceof LocalDate day) {
      return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    } else if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    } else if (value instanceof LocalTime time) {
      return time.atDate(LocalDate.EPOCH).toInstant(ZoneOffset.UTC);
    } else if (value instanceof OffsetTime time) {
      return time.atDate(LocalDate.EPOCH).toInstant();
    }
    return value instanceof Temporal time && time.isSupported(ChronoField.INSTANT_SECONDS)
        ? Instant.from(time)
        : null;
  }
}
