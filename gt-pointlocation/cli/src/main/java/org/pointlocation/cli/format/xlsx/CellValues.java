package org.pointlocation.cli.format.xlsx;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * What a cell means. A workbook stores dates and padded codes as numbers, and only their format
 * tells them apart. A formula gives the result that was saved with it.
 */
final class CellValues {
  /** Quoted text, escaped characters, and colours or locales in brackets. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern TIME_FIELD = Pattern.compile("(?i)[dmyhs]");

  /** Hours, minutes or seconds in brackets count on beyond a day. */
  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");

  /** How a workbook writes a character that XML cannot hold or would change, such as a return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Whole numbers that a double may round. Excel writes none, but libraries do, for ids. */
  private static final Pattern LONG_NUMBER = Pattern.compile("-?\\d{16,}");

  /** The day after 31 December 9999, where a spreadsheet's calendar ends. */
  private static final int END_OF_DAYS = 2_958_466;

  private enum Kind {
    NUMBER,
    DURATION,
    TIME,
    PADDED
  }

  private final Map<String, Kind> kinds = new HashMap<>();

  /** A Number for a number, else text: ISO 8601 for times. Null for an empty cell. */
  @Nullable Object of(@Nullable Cell cell) {
    if (cell == null || !(cell.getValue() instanceof BigDecimal)) {
      return cell == null ? null : text(cell);
    }
    double number = Double.parseDouble(cell.getRawValue());
    String format = cell.getDataFormatString();
    Kind kind = format == null ? builtIn(cell) : kinds.computeIfAbsent(format, CellValues::kind);
    if (kind == Kind.PADDED && format != null && number >= 0 && number == (long) number) {
      String digits = Long.toString((long) number);
      if (digits.length() < format.length()) {
        return "0".repeat(format.length() - digits.length()) + digits;
      }
    }
    if (kind == Kind.TIME && number >= 0 && number < END_OF_DAYS) {
      return time(cell, number);
    }
    if (kind == Kind.DURATION && Math.abs(number) < END_OF_DAYS) {
      return Duration.ofMillis(Math.round(number * Duration.ofDays(1).toMillis())).toString();
    }
    return LONG_NUMBER.matcher(cell.getRawValue()).matches() ? cell.getValue() : (Object) number;
  }

  private @Nullable String text(Cell cell) {
    // The library has no value for a number that it cannot parse, such as NaN.
    String text = cell.getValue() == null ? cell.getRawValue() : cell.getText();
    if (text == null || text.isBlank()) {
      return null;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** The formats that a workbook does not spell out are the dates of East Asian editions. */
  private static Kind builtIn(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        ? Kind.TIME
        : Kind.NUMBER;
  }

  private static Kind kind(String format) {
    if (format.matches("0{2,20}")) {
      return Kind.PADDED;
    }
    if (ELAPSED.matcher(format).find()) {
      return Kind.DURATION;
    }
    String fields = LITERALS.matcher(format).replaceAll("");
    return TIME_FIELD.matcher(fields).find() ? Kind.TIME : Kind.NUMBER;
  }

  private static String time(Cell cell, double days) {
    LocalDateTime time = cell.asDate();
    if (days < 1) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }
}
