package org.pointlocation.cli.points;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.Names;

/**
 * Reads coordinates as spreadsheets of any country write them. Most cells explain themselves: 46,95
 * and 2.600.000 and 2'600'000.5 have one meaning each. A cell such as 1,234 has two, and is read
 * only if its mark is the table's decimal mark or the user has named that.
 *
 * @param decimalMark a point or a comma
 * @param certain whether the user named the mark, so that the other one surely groups thousands
 */
record NumberReader(char decimalMark, boolean certain) {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern WITH_COMMA = Pattern.compile("[+-]?\\d*,\\d+([eE][+-]?\\d+)?");
  private static final Pattern TWO_MEANINGS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?\\d{1,3}([.,'\u2019\\h])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d*)?");

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  /** Takes the mark from the user, else from cells that leave no doubt, else from the delimiter. */
  static NumberReader forTable(@Nullable DecimalMark named, List<String> cells, char delimiter) {
    if (named != null) {
      return new NumberReader(named.symbol(), true);
    }
    int forComma = 0;
    boolean anyComma = false;
    for (String cell : cells) {
      String text = clean(cell);
      anyComma |= text.contains(",");
      if (!TWO_MEANINGS.matcher(text).matches()) {
        forComma += WITH_COMMA.matcher(text).matches() ? 1 : 0;
        forComma -= text.contains(".") && PLAIN.matcher(text).matches() ? 1 : 0;
      }
    }
    boolean comma = forComma > 0 || (forComma == 0 && anyComma && delimiter == ';');
    return new NumberReader(comma ? ',' : '.', false);
  }

  /**
   * Drops the space around a cell, and spells a typographic minus and full-width digits the plain
   * way.
   */
  static String clean(String cell) {
    char[] text = Names.trim(cell).replace('\u2212', '-').toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] >= '！' && text[i] <= '～') {
        text[i] = (char) (text[i] - '！' + '!');
      }
    }
    return new String(text);
  }

  /**
   * The number in a cell of the usual kind, found without patterns: digits, perhaps with a minus
   * and the table's decimal mark. NaN for any other cell. Up to 15 digits and their divisor are
   * exact doubles, so their quotient is rounded correctly.
   */
  double plain(String cell) {
    boolean negative = cell.startsWith("-");
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == decimalMark && beforeMark < 0) {
        beforeMark = count;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0 || count == beforeMark) {
      return Double.NaN;
    }
    if (count >= POWERS_OF_TEN.length) {
      return count > Ordinate.LONGEST ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    }
    double size = digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
    return negative ? -size : size;
  }

  /**
   * The finite number in a cell.
   *
   * @throws InputException if there is none
   */
  double read(String cell) {
    String text = clean(cell);
    if (text.isEmpty()) {
      throw new InputException("is empty");
    }
    double value = parse(text);
    if (!Double.isFinite(value)) {
      throw new InputException(Messages.quote(cell) + " is not a finite number");
    }
    return value;
  }

  private double parse(String text) {
    if (text.indexOf(decimalMark) < 0 && TWO_MEANINGS.matcher(text).matches()) {
      if (!certain) {
        throw new InputException(
            Messages.quote(text)
                + " may have decimals or thousands; give --decimal point or comma");
      }
      return Double.parseDouble(text.replaceAll("[.,]", ""));
    }
    if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (WITH_COMMA.matcher(text).matches()) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    var grouped = GROUPED.matcher(text);
    return grouped.matches()
        ? Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'))
        : Double.NaN;
  }
}
