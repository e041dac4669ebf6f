package org.pointlocation.store;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A distance as users write it: a number, and perhaps {@code m}, {@code km}, {@code ft} or {@code
 * mi}.
 */
public final class Distance {
  private static final Pattern FORM =
      Pattern.compile(
          "([+-]?(?:\\d{1,400}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,4})?) *(\\p{L}*)");

  /** The metres in each unit, in decimal so that 1.1km is exactly 1100. */
  private static final Map<String, String> METRES =
      Map.of("", "1", "m", "1", "km", "1000", "ft", "0.3048", "mi", "1609.344");

  private final String text;
  private final double value;
  private final boolean hasUnit;

  private Distance(String text, double value, boolean hasUnit) {
    this.text = text;
    this.value = value;
    this.hasUnit = hasUnit;
  }

  /**
   * Reads a distance such as {@code 250} or {@code 1.5km}.
   *
   * @throws IllegalArgumentException with the cause, if it is negative, no number or in another
   *     unit
   */
  public static Distance parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "the distance is not a number; write it as in 250, 1.5km, 300ft or 2mi");
    }
    String unit = form.group(2).toLowerCase(Locale.ROOT);
    String metres = METRES.get(unit);
    if (metres == null) {
      throw new IllegalArgumentException("the distance has an unknown unit; use m, km, ft or mi");
    }
    BigDecimal number = new BigDecimal(form.group(1));
    if (number.signum() < 0) {
      throw new IllegalArgumentException("the distance is negative");
    }
    double value = number.multiply(new BigDecimal(metres)).doubleValue();
    return new Distance(text.strip(), value, !unit.isEmpty());
  }

  /**
   * The number that a locator takes for this distance. A bare number is taken as it is.
   *
   * @throws IllegalArgumentException if the distance has a unit, and the layer's units are unknown
   */
  public double on(Locator layer) {
    if (hasUnit && layer.measure() == Measure.LAYER_UNITS) {
      throw new IllegalArgumentException(
          "the layer %s has no CRS that tells its units; give the distance as a bare number in those"
              .formatted(layer.layerName()));
    }
    return value;
  }

  /** The distance as it was written. */
  @Override
  public String toString() {
    return text;
  }
}
