package org.pointlocation.geotools;

import static org.pointlocation.geotools.Fixtures.FF;
import static org.pointlocation.geotools.Fixtures.cql;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;

/**
 * Seeded values of every indexable class that GeoTools compares, and filters on them. The constants
 * are of any class, since GeoTools converts them in surprising ways, which an index must not
 * change.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' attributes are of these classes.
final class RandomColumns {
  static final List<Class<?>> CLASSES =
      List.of(
          String.class,
          Integer.class,
          Long.class,
          Double.class,
          Float.class,
          Short.class,
          BigDecimal.class,
          BigInteger.class,
          Boolean.class,
          UUID.class,
          Date.class,
          java.sql.Date.class,
          Timestamp.class);

  private static final String LONG_TEXT = "x".repeat(140);
  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "ab",
          "aB",
          "Ab",
          "abc",
          "a\0",
          "a.c",
          "b",
          "10",
          "9",
          "09",
          "-1",
          " 2",
          "2.5",
          "1e1",
          "NaN",
          " NaN",
          "+Infinity",
          "50e-1",
          "true",
          "1-a",
          "1-A",
          "\u007f",
          "\u00e9",
          "\u0800",
          "\uffff",
          "\ud83d\ude00",
          "\ud83d",
          LONG_TEXT,
          LONG_TEXT + "a",
          LONG_TEXT + "b",
          "1970-01-02",
          "1970-01-02T00:00:00Z");
  private static final List<String> PATTERNS =
      List.of(
          "a%",
          "ab%",
          "a_",
          "%b",
          "a.%",
          "1-a%",
          "1%",
          "a\\%%",
          "ab{0}%",
          "a|b",
          "a!b%",
          LONG_TEXT + "a%",
          "ab");
  private static final double[] REALS = {
    0,
    -0.0,
    0.1,
    2.5,
    -2.5,
    2,
    9,
    10,
    1e30,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };
  private static final long[] WHOLES = {
    0,
    1,
    2,
    3,
    9,
    10,
    -1,
    -2,
    -3,
    (1L << 32) + 2,
    1L << 60,
    (1L << 60) + 1,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  private final Random random;

  RandomColumns(Random random) {
    this.random = random;
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A value, or now and then null. */
  Object stored(Class<?> binding) {
    return random.nextInt(7) == 0 ? null : value(binding);
  }

  Object value(Class<?> binding) {
    long whole = WHOLES[random.nextInt(WHOLES.length)];
    double real = REALS[random.nextInt(REALS.length)];
    long millis =
        (random.nextInt(12) - 2) * 86_400_000L
            + (random.nextInt(3) == 0 ? random.nextInt(3) * 43_200_000L + random.nextInt(2) : 0);
    return switch (binding.getName()) {
      case "java.lang.String" -> any(TEXTS);
      case "java.lang.Integer" -> (int) whole;
      case "java.lang.Short" -> (short) whole;
      case "java.lang.Long" -> whole;
      case "java.lang.Double" -> real;
      case "java.lang.Float" -> (float) real;
      case "java.math.BigDecimal" -> BigDecimal.valueOf(whole, random.nextInt(3) - 1);
      case "java.math.BigInteger" -> BigInteger.valueOf(whole).pow(1 + random.nextInt(3));
      case "java.lang.Boolean" -> random.nextBoolean();
      case "java.util.UUID" -> new UUID(whole, random.nextInt(3) - 1);
      case "java.sql.Date" ->
          random.nextInt(20) == 0
              ? new java.sql.Date(millis)
              : java.sql.Date.valueOf(LocalDate.ofEpochDay(millis / 86_400_000));
      case "java.sql.Timestamp" ->
          Timestamp.from(Instant.ofEpochMilli(millis).plusNanos(random.nextInt(2)));
      default -> new Date(millis);
    };
  }

  /** A test of one attribute. */
  Filter comparison(AttributeDescriptor attribute) {
    Class<?> binding = attribute.getType().getBinding();
    Expression name = FF.property(attribute.getLocalName());
    boolean swapped = random.nextInt(4) == 0;
    Expression a = swapped ? constant(binding) : name;
    Expression b = swapped ? name : constant(binding);
    return switch (random.nextInt(Date.class.isAssignableFrom(binding) ? 15 : 12)) {
      case 0, 1 -> FF.equal(a, b, random.nextInt(4) > 0);
      case 2 -> FF.less(a, b);
      case 3 -> FF.lessOrEqual(a, b);
      case 4 -> FF.greater(a, b);
      case 5 -> FF.greaterOrEqual(a, b);
      case 6 -> FF.between(name, constant(binding), constant(binding));
      case 7 ->
          FF.and(FF.greaterOrEqual(name, constant(binding)), FF.less(name, constant(binding)));
      case 8 -> FF.or(FF.equals(name, constant(binding)), FF.equals(name, constant(binding)));
      case 9 -> random.nextBoolean() ? FF.isNull(name) : FF.notEqual(a, b);
      case 10, 11 ->
          binding == String.class
              ? FF.like(
                  name,
                  any(PATTERNS),
                  "%",
                  "_",
                  random.nextInt(3) > 0 ? "\\" : "!",
                  random.nextBoolean())
              : FF.equals(a, b);
      case 12 -> FF.after(a, b);
      case 13 -> random.nextBoolean() ? FF.before(a, b) : FF.tequals(a, b);
      default ->
          cql(attribute.getLocalName() + " DURING 1970-01-02T00:00:00Z/1970-01-05T12:00:00Z");
    };
  }

  private Expression constant(Class<?> binding) {
    return FF.literal(
        switch (random.nextInt(6)) {
          case 0 -> value(any(CLASSES));
          case 1 ->
              value(
                  Date.class.isAssignableFrom(binding)
                      ? Date.class
                      : any(List.<Class<?>>of(Long.class, Double.class, Integer.class)));
          case 2 -> value(binding).toString();
          default -> value(binding);
        });
  }
}
