package org.pointlocation.cli.points;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.Values;

/**
 * A whole point as it stands on the command line or in one cell: two {@link Ordinate}s, WKT, or the
 * hexadecimal WKB of PostGIS.
 *
 * @param x the easting or longitude
 * @param y the northing or latitude
 * @param cells x and y as they were written
 * @param crs the code of the CRS, if the text names one
 */
public record WrittenPoint(double x, double y, List<String> cells, @Nullable String crs) {
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=(\\d+);_*)?(?:MULTI)?POINT_*Z?M?_*(?:\\(_*){1,2}(NUMBER)_+(NUMBER)(?:_+[^_,()]+){0,2}(?:_*\\)){1,2}"
              .replace("_", "[\\s\\h]")
              .replace("NUMBER", "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:E[+-]?\\d++)?"));

  /** The byte order, then the type of a point in either order, in the ISO or PostGIS dialect. */
  private static final Pattern HEX_WKB =
      Pattern.compile(
          "(?i)(?:\\\\x|0x)?((?:01(?:010000[02468ACE]0|E9030000|D1070000|B90B0000)"
              + "|00(?:[02468ACE]0000001|000003E9|000007D1|00000BB9))(?:\\p{XDigit}{8}){4,9})");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[].*[)\\]]");
  private static final int HAS_SRID = 0x20000000;

  /**
   * Where a text may part, in the order of trying: a semicolon, a comma and space, a space, a
   * comma, or nothing at all beside a hemisphere's letter.
   */
  private static final List<Pattern> SEPARATORS =
      List.of(
          Pattern.compile("\\h*[;/]\\h*"),
          Pattern.compile("\\h*,\\h+"),
          Pattern.compile("\\h+"),
          Pattern.compile(","),
          Pattern.compile("(?i)(?<=[NSEW])(?=\\d)|(?<=[\\d\"'°])(?=[NSEW]\\d)"));

  /**
   * The point in the words of a command line.
   *
   * @throws InputException if they hold none
   */
  public static WrittenPoint typed(List<String> words, @Nullable DecimalMark decimalMark) {
    String text = String.join(" ", words);
    if (words.size() != 2 || isGeometry(text) || BRACKETED.matcher(text).matches()) {
      return read(text, NumberReader.forTable(decimalMark, List.of(), ' '));
    }
    // A point copied from a map, "-87.63, 41.88", reaches us as two words with the comma in one.
    List<String> cells = List.of(words.get(0).replaceFirst("[,;]$", ""), words.get(1));
    List<Ordinate> ordinates = new ArrayList<>();
    for (String cell : cells) {
      try {
        ordinates.add(Ordinate.read(cell, NumberReader.forTable(decimalMark, cells, ' ')));
      } catch (InputException e) {
        throw new InputException("the coordinate " + e.getMessage(), e);
      }
    }
    return of(cells, ordinates.get(0), ordinates.get(1));
  }

  /** Whether a cell is a point whatever its column is called. */
  static boolean isUnmistakable(String cell) {
    if (isGeometry(NumberReader.clean(cell))) {
      return true;
    }
    try {
      return cell.length() <= 2 * Ordinate.LONGEST
          && cell.matches(".*[NS].*[EW].*|.*[EW].*[NS].*")
          && cell.matches(".*[.,°].*")
          && Math.abs(read(cell, new NumberReader('.', false)).y) <= 90;
    } catch (InputException otherText) {
      return false;
    }
  }

  private static boolean isGeometry(String text) {
    return WKT.matcher(text).matches() || HEX_WKB.matcher(text).matches();
  }

  /**
   * The point in a cell.
   *
   * @throws InputException if it holds none, or could be parted in several ways
   */
  static WrittenPoint read(String cell, NumberReader numbers) {
    String text = NumberReader.clean(cell);
    Matcher wkt = WKT.matcher(text);
    Matcher wkb = HEX_WKB.matcher(text);
    WrittenPoint point;
    if (wkt.matches()) {
      List<String> cells = List.of(wkt.group(2), wkt.group(3));
      double x = Double.parseDouble(cells.get(0));
      point = new WrittenPoint(x, Double.parseDouble(cells.get(1)), cells, code(wkt.group(1)));
    } else {
      point = wkb.matches() ? decode(wkb.group(1)) : split(text, numbers);
    }
    if (point == null || !Double.isFinite(point.x) || !Double.isFinite(point.y)) {
      throw new InputException(
          text.isEmpty()
              ? "is empty"
              : Messages.quote(cell) + " is not a point such as -87.63,41.88 or 41.88N 87.63W");
    }
    return point;
  }

  private static @Nullable String code(@Nullable String srid) {
    return srid == null || srid.equals("0") ? null : "EPSG:" + srid;
  }

  private static @Nullable WrittenPoint decode(String hex) {
    ByteBuffer wkb = ByteBuffer.wrap(HexFormat.of().parseHex(hex));
    wkb.order(wkb.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String crs = (wkb.getInt() & HAS_SRID) == 0 ? null : code(String.valueOf(wkb.getInt()));
    if (wkb.remaining() < 2 * Double.BYTES) {
      return null;
    }
    double x = wkb.getDouble();
    double y = wkb.getDouble();
    return new WrittenPoint(x, y, List.of(Values.number(x), Values.number(y)), crs);
  }

  /** Parts the text at the first kind of separator that gives two coordinates, if in one way. */
  private static @Nullable WrittenPoint split(String cell, NumberReader numbers) {
    String text = BRACKETED.matcher(cell).matches() ? cell.substring(1, cell.length() - 1) : cell;
    if (text.length() > 2 * Ordinate.LONGEST) {
      return null;
    }
    for (Pattern separator : SEPARATORS) {
      List<WrittenPoint> readings = new ArrayList<>();
      for (Matcher gap = separator.matcher(text); gap.find(); ) {
        List<String> halves = List.of(text.substring(0, gap.start()), text.substring(gap.end()));
        // A lone comma is a decimal mark where the user has said so.
        boolean isMark = gap.group().equals(",") && numbers.equals(new NumberReader(',', true));
        WrittenPoint reading =
            isMark && text.split(",", -1).length == 2 ? null : pair(halves, numbers);
        if (reading != null) {
          readings.add(reading);
        }
      }
      if (!readings.isEmpty()) {
        return readings.size() == 1 ? readings.get(0) : null;
      }
    }
    return null;
  }

  /** Null unless both are coordinates, and both or neither have a letter. */
  private static @Nullable WrittenPoint pair(List<String> halves, NumberReader numbers) {
    try {
      Ordinate first = Ordinate.read(halves.get(0), numbers);
      Ordinate second = Ordinate.read(halves.get(1), numbers);
      boolean alike =
          (first.axis() == Ordinate.Axis.UNSTATED) == (second.axis() == Ordinate.Axis.UNSTATED);
      return alike ? of(halves, first, second) : null;
    } catch (InputException partedElsewhere) {
      return null;
    }
  }

  private static WrittenPoint of(List<String> cells, Ordinate first, Ordinate second) {
    return Ordinate.areNorthFirst(first, second)
        ? new WrittenPoint(second.value(), first.value(), List.of(cells.get(1), cells.get(0)), null)
        : new WrittenPoint(first.value(), second.value(), cells, null);
  }
}
