package org.pointlocation.geotools.internal.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.filter.PropertyIsLike;
import org.geotools.util.ConverterFactory;
import org.geotools.util.Converters;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.JavaTimes;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Instants;

/**
 * The stretches of an index that hold every value which GeoTools might let pass a comparison with a
 * constant. GeoTools converts freely: it rounds numbers, cuts dates to days, and compares what
 * looks like numbers as numbers. So the ranges are a little wide, and each method returns null
 * where no range is safe, as when numbers would be compared as text.
 *
 * @param compared the class of the values that the filter sees
 */
record ValueRanges(AttributeType type, Class<?> compared) {
  private static final Set<Class<?>> WHOLE_NUMBERS =
      Set.of(Byte.class, Short.class, Integer.class, Long.class);
  private static final Hints LOSSLESS = new Hints(ConverterFactory.SAFE_CONVERSION, true);

  /** Texts that Java may read as numbers: those after white space or a sign, and two words. */
  private static final List<KeyRange> ODD_NUMBERS =
      List.of(
          KeyRange.startingWith("\0", "-"),
          KeyRange.startingWith("Infinity", "Infinity"),
          KeyRange.startingWith("NaN", "NaN"));

  /** The rest of them. */
  private static final KeyRange PLAIN_NUMBERS = KeyRange.startingWith(".", "9");

  /**
   * These stay operators of the regular expression that GeoTools makes, unless the escape is a
   * backslash.
   */
  private static final String REGEX_SIGNS = ".?*^$+[]()|\\";

  /** Whether GeoTools finds a constant equal to the values that have its key, and to no other. */
  boolean isPlainEquality(Object constant, boolean matchCase) {
    if (WHOLE_NUMBERS.contains(compared) && WHOLE_NUMBERS.contains(constant.getClass())) {
      return Converters.convert(constant, compared) instanceof Number same
          && same.longValue() == ((Number) constant).longValue();
    }
    return matchCase
        && constant.getClass() == compared
        && !isTemporal()
        && !(constant instanceof Double || constant instanceof Float);
  }

  @Nullable List<KeyRange> equalTo(Object constant, boolean matchCase) {
    if (isPlainEquality(constant, matchCase)) {
      return KeyRange.between(type, constant, constant);
    }
    if (type == AttributeType.STRING) {
      return constant instanceof String text ? startingWith(caseless(text)) : null;
    }
    if (!matchCase && !isNumeric()) {
      return null;
    }

    List<Object> readings = readings(constant);
    return readings.isEmpty() ? null : spanning(readings, readings);
  }

  /** The values on one side of a constant. */
  @Nullable List<KeyRange> oneSideOf(Object constant, boolean below, boolean constantFirst) {
    boolean numbers = isNumeric() && constant instanceof Number;
    Object lossless = Converters.convert(constant, compared, LOSSLESS);
    boolean converts =
        lossless != null && lossless.getClass() == compared && type != AttributeType.STRING;
    // GeoTools first tries to convert the second operand to the class of the first.
    if (constant.getClass() != compared
        && !(constantFirst ? numbers && converts : numbers || converts)) {
      return null;
    }
    List<Object> readings = readings(constant);
    List<KeyRange> side = below ? spanning(List.of(), readings) : spanning(readings, List.of());
    if (side == null || readings.isEmpty()) {
      return null;
    }
    List<KeyRange> ranges = new ArrayList<>(side);
    if (constant instanceof String text && type == AttributeType.STRING) {
      // GeoTools compares a text that is a number by its value, or as Java would print that.
      Double number = number(text);
      if (number != null && !Double.isFinite(number)) {
        return null;
      }
      ranges.addAll(ODD_NUMBERS);
      if (text.isEmpty() || text.charAt(0) <= '9') {
        ranges.add(PLAIN_NUMBERS);
      }
    } else if (type == AttributeType.FLOAT || type == AttributeType.DOUBLE) {
      // GeoTools finds NaN less than anything, and anything less than NaN.
      ranges.addAll(KeyRange.between(type, Double.NaN, Double.NaN));
    }
    return ranges;
  }

  @Nullable List<KeyRange> between(Object low, Object high) {
    Object from = Converters.convert(low, compared);
    Object to = Converters.convert(high, compared);
    return from == null || to == null ? null : spanning(List.of(from), List.of(to));
  }

  /** The dates between two, of which null is no bound. */
  @Nullable List<KeyRange> dates(@Nullable Date from, @Nullable Date to) {
    return isTemporal()
        ? spanning(from == null ? List.of() : List.of(from), to == null ? List.of() : List.of(to))
        : null;
  }

  /** The texts that start as the pattern does. */
  @Nullable List<KeyRange> like(PropertyIsLike like) {
    String pattern = like.getLiteral();
    String wildcards = like.getWildCard() + like.getSingleChar();
    String escape = like.getEscape();
    String operators = escape.equals("\\") ? "{" : "{" + REGEX_SIGNS + escape;
    if (type != AttributeType.STRING
        || pattern
            .chars()
            .anyMatch(sign -> operators.indexOf(sign) >= 0 && wildcards.indexOf(sign) < 0)) {
      return null;
    }
    int end =
        (int) pattern.chars().takeWhile(sign -> (wildcards + escape).indexOf(sign) < 0).count();
    return startingWith(
        like.isMatchingCase() ? pattern.substring(0, end) : caseless(pattern.substring(0, end)));
  }

  private static @Nullable List<KeyRange> startingWith(String start) {
    return start.isEmpty() ? null : List.of(KeyRange.startingWith(start, start));
  }

  /** The start of a text, for as long as it has only ASCII signs that have no case. */
  private static String caseless(String text) {
    return text.substring(
        0, (int) text.chars().takeWhile(sign -> sign < 0x80 && !Character.isLetter(sign)).count());
  }

  /** All that a constant may be taken for. */
  private List<Object> readings(Object constant) {
    return Stream.of(
            Converters.convert(constant, compared, LOSSLESS),
            Converters.convert(constant, compared),
            isNumeric() ? number(constant) : null)
        .filter(Objects::nonNull)
        .toList();
  }

  /** From the least of some values to the greatest of others. An empty list is no bound. */
  private @Nullable List<KeyRange> spanning(List<Object> lows, List<Object> highs) {
    if (isNumeric()) {
      double low =
          lows.stream()
              .mapToDouble(value -> ((Number) value).doubleValue())
              .min()
              .orElse(Double.NEGATIVE_INFINITY);
      double high =
          highs.stream()
              .mapToDouble(value -> ((Number) value).doubleValue())
              .max()
              .orElse(Double.POSITIVE_INFINITY);
      return Double.isNaN(low) || Double.isNaN(high)
          ? null
          : KeyRange.between(type, nudged(low, -1), nudged(high, 1));
    } else if (isTemporal()) {
      Duration slack = type == AttributeType.SQL_DATE ? Duration.ofDays(2) : Duration.ofMillis(1);
      Optional<Instant> low =
          lows.stream().map(ValueRanges::instant).min(Comparator.naturalOrder());
      Optional<Instant> high =
          highs.stream().map(ValueRanges::instant).max(Comparator.naturalOrder());
      return KeyRange.between(
          type,
          low.map(time -> moved(time, slack.negated())).orElse(null),
          high.map(time -> moved(time, slack)).orElse(null));
    }
    return KeyRange.between(
        type, lows.isEmpty() ? null : lows.get(0), highs.isEmpty() ? null : highs.get(0));
  }

  /** A bound moved outwards by a rounding error, or null for none. */
  private @Nullable Double nudged(double bound, int direction) {
    double moved =
        bound
            + direction * (type == AttributeType.FLOAT ? Math.ulp((float) bound) : Math.ulp(bound));
    if (WHOLE_NUMBERS.contains(compared)) {
      moved = direction < 0 ? Math.ceil(moved) : Math.floor(moved);
    }
    return Double.isFinite(moved) ? moved : null;
  }

  /**
   * A bound moved outwards, or null for none: the first and last dates stand for all beyond them.
   */
  private static @Nullable Instant moved(Instant bound, Duration slack) {
    return Math.abs(bound.getEpochSecond()) >= Long.MAX_VALUE / 1000 ? null : bound.plus(slack);
  }

  /** A bound to the millisecond. */
  private static Instant instant(Object time) {
    return Objects.requireNonNull(Instants.of(JavaTimes.asDate(time)));
  }

  private static @Nullable Double number(Object constant) {
    try {
      return constant instanceof Number number
          ? number.doubleValue()
          : Double.parseDouble(constant.toString());
    } catch (NumberFormatException text) {
      return null;
    }
  }

  private boolean isNumeric() {
    return Number.class.isAssignableFrom(compared);
  }

  private boolean isTemporal() {
    return Date.class.isAssignableFrom(compared) || JavaTimes.isJavaTime(compared);
  }
}
