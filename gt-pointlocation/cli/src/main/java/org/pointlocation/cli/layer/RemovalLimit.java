package org.pointlocation.cli.layer;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The most features that a {@code sync} may remove or leave without polygons.
 *
 * @param most a count, or a percentage of the features that the layer has before
 */
public record RemovalLimit(BigDecimal most, boolean isPercentage) {
  /**
   * Reads a count such as {@code 20}, or a share such as {@code 2.5%}.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static RemovalLimit parse(String text) {
    Matcher form =
        Pattern.compile("(\\d{1,18})|((?:100|\\d{1,2}(?:\\.\\d{1,9})?)) ?%").matcher(text);
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is neither a count such as 20 nor a share such as 5%");
    }
    boolean isPercentage = form.group(1) == null;
    return new RemovalLimit(new BigDecimal(form.group(isPercentage ? 2 : 1)), isPercentage);
  }

  boolean allows(long removed, long features) {
    BigDecimal count =
        isPercentage ? most.multiply(BigDecimal.valueOf(features)).movePointLeft(2) : most;
    return BigDecimal.valueOf(removed).compareTo(count) <= 0;
  }

  @Override
  public String toString() {
    return most.toPlainString() + (isPercentage ? "%" : "");
  }
}
