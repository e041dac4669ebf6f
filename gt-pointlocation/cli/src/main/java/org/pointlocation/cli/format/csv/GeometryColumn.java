package org.pointlocation.cli.format.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table;

/**
 * Where a table has its geometry.
 *
 * @param header the table's header
 * @param index the column
 */
record GeometryColumn(List<String> header, int index) {
  private static final String WANTED = "a column of polygons. Name it with --geometry-column.";

  /** Looks at the top of a file. */
  static GeometryColumn find(SourceFile file) throws IOException {
    try (Reader text = file.openText();
        Table table =
            Table.open(
                text, (header, below) -> !candidates(file, header, below).isEmpty(), WANTED)) {
      List<String> header = table.header();
      Table.Row first = table.next();
      List<Integer> found = candidates(file, header, first == null ? List.of() : first.cells());
      if (found.size() != 1) {
        List<String> names = Names.distinct(header);
        throw new InputException(
            "choose the column of polygons with --geometry-column: "
                + String.join(
                    ", ", found.isEmpty() ? names : found.stream().map(names::get).toList()));
      }
      GeometryColumn column = new GeometryColumn(header, found.get(0));
      return column.isNullIn(header) ? column.above(file) : column;
    }
  }

  private boolean isNullIn(List<String> row) {
    return row.size() == header.size() && GeometryCell.isNull(row.get(index));
  }

  /**
   * A column that is found by its content takes the row above its first polygon for the header. If
   * that row is one without geometry, the header is above all such rows.
   */
  private GeometryColumn above(SourceFile file) throws IOException {
    BiPredicate<List<String>, List<String>> isHeader =
        (row, below) ->
            row.equals(header)
                || (row.size() == header.size() && !isNullIn(row) && isNullIn(below));
    try (Reader text = file.openText();
        Table table = Table.open(text, isHeader, WANTED)) {
      return new GeometryColumn(table.header(), index);
    }
  }

  /** The columns that may hold the geometry: by the user's word, else by name, else by content. */
  private static List<Integer> candidates(
      SourceFile file, List<String> header, List<String> firstRow) {
    String wanted = file.geometryColumn();
    if (wanted != null) {
      return Names.matching(header, wanted).stream().map(header::indexOf).toList();
    }
    List<Integer> named =
        IntStream.range(0, header.size())
            .filter(i -> GeometryCell.isUsualName(header.get(i)))
            .boxed()
            .toList();
    if (!named.isEmpty() || header.size() != firstRow.size()) {
      return named;
    }
    List<Integer> wkt = holding(GeometryCell::isWktPolygon, header, firstRow);
    return wkt.isEmpty() ? holding(GeometryCell::isPolygon, header, firstRow) : wkt;
  }

  private static List<Integer> holding(
      Predicate<String> isPolygon, List<String> header, List<String> firstRow) {
    return IntStream.range(0, header.size())
        .filter(i -> isPolygon.test(firstRow.get(i)) && !isPolygon.test(header.get(i)))
        .boxed()
        .toList();
  }
}
