package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table.Row;

/**
 * Finds the two coordinate columns of a table. Names pair up when they differ only in the word for
 * the axis, as "stop_lon" and "stop_lat" do; a pair with no other words wins over the rest. A table
 * without a pair may have whole points in one column, which its name or its cells show.
 *
 * @param xName the column of eastings or longitudes, if the user named it
 * @param yName the column of northings or latitudes, if the user named it; the same as {@code
 *     xName} for a column of whole points
 */
public record CoordinateColumns(@Nullable String xName, @Nullable String yName) {
  /** The positions of the two columns. */
  record Pair(int x, int y) {
    boolean isOneColumn() {
      return x == y;
    }
  }

  private static final Set<String> GEOMETRY_NAMES =
      Set.of("wkt", "geometry", "geom", "the geom", "wkt geom", "geom wkt", "geometry wkt");

  private record Axes(Set<String> east, Set<String> north) {}

  private static final List<Axes> VOCABULARIES =
      List.of(
          new Axes(Set.of("x", "xcoord", "xcoordinate"), Set.of("y", "ycoord", "ycoordinate")),
          new Axes(Set.of("lon", "lng", "long", "longitude"), Set.of("lat", "latitude")),
          new Axes(
              Set.of("e", "east", "easting", "eastings"),
              Set.of("n", "north", "northing", "northings")));

  /** What the header of a table of points looks like. */
  Rows.Header header() {
    return new Rows.Header(
        (row, below) -> !candidates(row).isEmpty() || !wholePoints(row, below).isEmpty(), wanted());
  }

  private String wanted() {
    if (xName == null) {
      return "coordinate columns such as x and y, lon and lat, or wkt. Name them with --x-column and --y-column.";
    }
    return xName.equals(yName)
        ? "the column " + xName
        : "the columns " + xName + " and " + yName + " of --x-column and --y-column";
  }

  /** The columns that hold whole points, by their name or else by the cell below it. */
  private List<Integer> wholePoints(List<String> header, List<String> below) {
    List<Integer> columns = IntStream.range(0, xName == null ? header.size() : 0).boxed().toList();
    List<Integer> filled =
        columns.stream()
            .filter(i -> i < below.size() && WrittenPoint.isUnmistakable(below.get(i)))
            .filter(i -> !header.get(i).isBlank() && !WrittenPoint.isUnmistakable(header.get(i)))
            .toList();
    // A title is shorter than the header below it, whatever it says.
    return !filled.isEmpty() || below.size() > header.size()
        ? filled
        : columns.stream()
            .filter(i -> GEOMETRY_NAMES.contains(String.join(" ", words(header.get(i)))))
            .toList();
  }

  /** The columns that the user named, else those that the file names, else the only likely ones. */
  Pair choose(Rows table, List<Row> firstRows) {
    if (xName == null && table.xColumn() >= 0) {
      return new Pair(table.xColumn(), table.xColumn() + 1);
    }
    List<String> header = table.header();
    List<Pair> pairs = candidates(header);
    if (pairs.isEmpty()) {
      List<Integer> columns =
          wholePoints(header, firstRows.isEmpty() ? List.of() : firstRows.get(0).cells());
      if (columns.size() == 1) {
        return new Pair(columns.get(0), columns.get(0));
      }
      throw new InputException(
          columns.isEmpty()
              ? "no header names " + wanted()
              : "choose the column of points with --geometry-column: "
                  + String.join(", ", columns.stream().map(header::get).toList()));
    }
    if (pairs.size() > 1) {
      List<String> names =
          pairs.stream().map(p -> header.get(p.x()) + " and " + header.get(p.y())).toList();
      throw new InputException(
          "the coordinates could be %s. Choose with --x-column and --y-column."
              .formatted(String.join(", or ", names)));
    }
    return pairs.get(0);
  }

  /** The pairs of columns that could be meant. */
  private List<Pair> candidates(List<String> header) {
    if (xName != null && yName != null) {
      List<String> xs = Names.matching(header, xName);
      List<String> ys = Names.matching(header, yName);
      return xs.isEmpty() || ys.isEmpty()
          ? List.of()
          : List.of(new Pair(header.indexOf(xs.get(0)), header.indexOf(ys.get(0))));
    }
    List<List<String>> names = header.stream().map(CoordinateColumns::words).toList();
    List<Pair> pairs = new ArrayList<>();
    for (Axes axes : VOCABULARIES) {
      for (int x = 0; x < names.size(); x++) {
        List<String> stem = without(names.get(x), axes.east());
        for (int y = 0; stem != null && y < names.size(); y++) {
          if (x != y && stem.equals(without(names.get(y), axes.north()))) {
            pairs.add(new Pair(x, y));
          }
        }
      }
    }
    List<Pair> plain = pairs.stream().filter(pair -> names.get(pair.x()).size() == 1).toList();
    return plain.isEmpty() ? pairs : plain;
  }

  /** The other words of a name that has one of the axis words; else null. */
  private static @Nullable List<String> without(List<String> words, Set<String> axis) {
    List<String> others = words.stream().filter(word -> !axis.contains(word)).toList();
    return others.size() == words.size() - 1 ? others : null;
  }

  /** Splits at punctuation and in camelCase, and leaves out a unit in brackets. */
  private static List<String> words(String name) {
    String spaced =
        name.replaceAll("[(\\[].*", "")
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}]+", " ")
            .toLowerCase(Locale.ROOT);
    return List.of(spaced.strip().split(" +"));
  }
}
