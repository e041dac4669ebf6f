package org.pointlocation.cli.format.xlsx;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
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

  private enum Kind {
    NUMBER,
    TIME,
    PADDED
  }

  private final Map<String, Kind> kinds = new HashMap<>();

  /** A Double for a number, else text: ISO 8601 for times. Null for an empty cell. */
  @Nullable Object of(@Nullable Cell cell) {
    if (cell == null || !(cell.getValue() instanceof BigDecimal)) {
      return cell == null || cell.getText().isBlank() ? null : cell.getText();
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
    return kind == Kind.TIME ? time(cell, number) : (Object) number;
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
    String fields = LITERALS.matcher(format).replaceAll("");
    return TIME_FIELD.matcher(fields).find() ? Kind.TIME : Kind.NUMBER;
  }

  private static String time(Cell cell, double days) {
    try {
      LocalDateTime time = cell.asDate();
      if (days >= 0 && days < 1) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      }
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    } catch (DateTimeException beyondTheCalendar) {
      return cell.getRawValue();
    }
  }
}
