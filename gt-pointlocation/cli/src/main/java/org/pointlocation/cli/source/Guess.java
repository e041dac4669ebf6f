package org.pointlocation.cli.source;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import org.pointlocation.cli.text.Values;

/**
 * Text that looks like a value of another type. If the rest of its column agrees the value is
 * stored, and if not, the text exactly as it was written.
 *
 * @param text what the file says
 * @param value what that seems to mean
 */
public record Guess(String text, Object value) {
  /** The text with its day or instant if these are written back the same way, else the text. */
  public static Object ofTime(String text) {
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return text;
    }
    LocalDate date = Values.date(text);
    Object time = date == null ? Values.timestamp(text) : date;
    return time != null && time.toString().equals(text) ? new Guess(text, time) : text;
  }

  /** The day or instant that a cell of a date column means, or its text if it means none. */
  public static Object declaredTime(String text, FieldType type) {
    LocalDate date = Values.date(text);
    if (date != null) {
      return new Guess(text, date);
    }
    Instant instant = type == FieldType.TIMESTAMP ? Values.timestamp(text) : null;
    return instant == null ? text : new Guess(text, instant);
  }

  /** A whole number as a Long or, beyond that range, as a BigDecimal. */
  public static Number wholeNumber(String digits) {
    try {
      return Long.valueOf(digits);
    } catch (NumberFormatException e) {
      return new BigDecimal(digits);
    }
  }
}
