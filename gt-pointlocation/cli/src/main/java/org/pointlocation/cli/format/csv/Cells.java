package org.pointlocation.cli.format.csv;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.text.Names;

/** Gives the attribute cells of a table their types. */
final class Cells {
  /** A leading zero or plus marks a code, such as a postcode or telephone number. */
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d*");

  /** Without its sign, an exponent is more likely part of a code such as "12E4". */
  private static final Pattern DECIMAL =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+([eE][+-]?\\d{1,3})?|[eE][+-]\\d{1,3})");

  /** A double's shortest text has no more digits, so a longer number is not a double's. */
  private static final int DOUBLE_DIGITS = 17;

  /** Where commas may mark decimals, 1.200 may be twelve hundred, so it stays text. */
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

  private Cells() {}

  /** The types that the text of a {@code .csvt} file lists, null for those unknown. */
  static List<@Nullable FieldType> declaredTypes(@Nullable String csvt) {
    List<@Nullable FieldType> types = new ArrayList<>();
    if (csvt != null) {
      for (String entry :
          csvt.toLowerCase(Locale.ROOT).replaceAll("[\"\\s]", "").split("[,;]", -1)) {
        types.add(
            switch (entry.contains("boolean") ? "boolean" : entry.replaceFirst("\\(.*", "")) {
              case "boolean" -> FieldType.BOOLEAN;
              case "integer" -> FieldType.INTEGER;
              case "integer64" -> FieldType.LONG;
              case "real" -> FieldType.DOUBLE;
              case "date" -> FieldType.DATE;
              case "datetime" -> FieldType.TIMESTAMP;
              default -> null;
            });
      }
    }
    return types;
  }

  /** What a cell seems to mean. An empty one is null. */
  static @Nullable Object value(String cell, @Nullable FieldType declared, boolean decimalComma) {
    String text = Names.trim(cell);
    if (text.isEmpty()) {
      return null;
    }
    if (declared == FieldType.TEXT) {
      return cell;
    }
    if (text.equalsIgnoreCase("true") || (declared == FieldType.BOOLEAN && text.equals("1"))) {
      return new Guess(cell, true);
    }
    if (text.equalsIgnoreCase("false") || (declared == FieldType.BOOLEAN && text.equals("0"))) {
      return new Guess(cell, false);
    }
    if (WHOLE.matcher(text).matches()) {
      return new Guess(cell, Guess.wholeNumber(text));
    }
    if (decimalComma && declared == null && MAYBE_THOUSANDS.matcher(text).matches()) {
      return cell;
    }
    String dotted = decimalComma ? text.replace(',', '.') : text;
    if (DECIMAL.matcher(dotted).matches()) {
      BigDecimal exact = new BigDecimal(dotted).stripTrailingZeros();
      double rounded = Double.parseDouble(dotted);
      boolean fits =
          exact.precision() <= DOUBLE_DIGITS
              && Double.isFinite(rounded)
              && !(text.matches("-?\\d+[.,]0+") && exact.compareTo(new BigDecimal(rounded)) != 0);
      return new Guess(cell, fits || declared == FieldType.DOUBLE ? (Object) rounded : exact);
    }
    Object time = Guess.declaredTime(text, declared == null ? FieldType.DATE : declared);
    return time instanceof Guess guess ? new Guess(cell, guess.value()) : Guess.ofTime(cell);
  }
}
