package org.pointlocation.geotools.internal.schema;

import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.Instants;

/**
 * Between the dates and times of {@code java.time}, which GeoTools does not know, and {@link Date}.
 * {@link Instants} says where a value without a zone lies.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools compares only these.
public final class JavaTimes {
  private record Kind(Function<String, Temporal> parse, Function<OffsetDateTime, Temporal> of) {}

  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          Instant.class, new Kind(Instant::parse, OffsetDateTime::toInstant),
          LocalDate.class, new Kind(LocalDate::parse, OffsetDateTime::toLocalDate),
          LocalTime.class, new Kind(LocalTime::parse, OffsetDateTime::toLocalTime),
          LocalDateTime.class, new Kind(LocalDateTime::parse, OffsetDateTime::toLocalDateTime),
          OffsetTime.class, new Kind(OffsetTime::parse, OffsetDateTime::toOffsetTime),
          OffsetDateTime.class, new Kind(OffsetDateTime::parse, time -> time),
          ZonedDateTime.class, new Kind(ZonedDateTime::parse, OffsetDateTime::toZonedDateTime));

  private JavaTimes() {}

  public static boolean isJavaTime(Class<?> binding) {
    return KINDS.containsKey(binding);
  }

  /** A {@code java.time} value as the nearest {@link Date}, and any other value as it is. */
  public static @Nullable Object asDate(@Nullable Object value) {
    Instant instant = value instanceof Date ? null : Instants.of(value);
    if (instant == null) {
      return value;
    }
    try {
      return Date.from(instant);
    } catch (IllegalArgumentException beyondDates) {
      return new Date(instant.isBefore(Instant.EPOCH) ? Long.MIN_VALUE : Long.MAX_VALUE);
    }
  }

  /** Text in the ISO form of the given class, or else of a date with or without a time; or null. */
  public static @Nullable Temporal parse(String text, Class<?> binding) {
    return Stream.of(binding, ZonedDateTime.class, LocalDateTime.class, LocalDate.class)
        .map(form -> parseAs(text, form))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Temporal parseAs(String text, Class<?> binding) {
    try {
      return Objects.requireNonNull(KINDS.get(binding)).parse().apply(text.strip());
    } catch (DateTimeParseException otherForm) {
      return null;
    }
  }

  /**
   * A date, a time or text as a value of a {@code java.time} class, or null if it is none. A day
   * makes no time of day, and a time of day no date.
   */
  static @Nullable Temporal convert(Object value, Class<?> binding) {
    if (value instanceof String text) {
      Temporal parsed = parse(text, binding);
      return parsed == null || binding.isInstance(parsed) ? parsed : convert(parsed, binding);
    }
    // These two stand for a reading of the calendar or clock in the default zone.
    Object local =
        value instanceof java.sql.Date day
            ? day.toLocalDate()
            : value instanceof Time time ? time.toLocalTime() : value;
    if (isTimeOfDay(binding) ? local instanceof LocalDate : isTimeOfDay(local.getClass())) {
      return null;
    }
    Instant instant = Instants.of(local);
    return instant == null
        ? null
        : Objects.requireNonNull(KINDS.get(binding)).of().apply(instant.atOffset(ZoneOffset.UTC));
  }

  private static boolean isTimeOfDay(Class<?> binding) {
    return binding == LocalTime.class || binding == OffsetTime.class;
  }
}
