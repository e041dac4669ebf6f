package org.pointlocation.cli.points;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.OpenRows;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.TypedCells;

/** A table of points. One thread takes its rows in batches, and any thread may interpret them. */
public final class PointTable implements Closeable {
  /** Large enough to make handing over cheap, and to show how the table writes numbers. */
  private static final int BATCH_ROWS = 2048;

  private final String label;
  private final Rows table;
  private final OpenRows file;
  private final CoordinateColumns.Pair columns;
  private final NumberReader numbers;
  private final @Nullable String crs;
  private @Nullable List<Row> firstBatch;

  private PointTable(
      OpenRows file, String label, CoordinateColumns wanted, @Nullable DecimalMark decimalMark) {
    this.label = label;
    this.table = file.rows();
    this.file = file;
    List<Row> first = nextBatch();
    firstBatch = first;
    try {
      columns = wanted.choose(table, first);
    } catch (InputException e) {
      throw e.at(label);
    }
    List<String> written = new ArrayList<>();
    for (Row row : columns.isOneColumn() ? List.<Row>of() : first) {
      for (int column : List.of(columns.x(), columns.y())) {
        if (Double.isNaN(TypedCells.number(row.cells(), column))) {
          written.add(row.cell(column));
        }
      }
    }
    numbers = NumberReader.forTable(decimalMark, written, table.delimiter());
    crs =
        columns.isOneColumn()
            ? namedIn(first)
            : columns.x() == table.xColumn() ? table.crs() : null;
  }

  /**
   * Finds the header and the coordinate columns of delimited text, a workbook or a layer of points.
   *
   * @param piped the bytes, if they are not to be read from the file's path
   * @throws InputException if the file cannot be read, or the columns are missing or ambiguous
   */
  public static PointTable open(
      SourceFile source,
      @Nullable InputStream piped,
      CoordinateColumns wanted,
      @Nullable DecimalMark decimalMark)
      throws IOException {
    OpenRows file = new OpenRows(source, piped, wanted.header());
    try {
      return new PointTable(file, source.label(), wanted, decimalMark);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private static InputException unreadable(String label, Exception cause) {
    String reason = Messages.reason(cause);
    return new InputException(reason.startsWith(label) ? reason : label + ": " + reason, cause);
  }

  /** The CRS that the first point names. */
  private @Nullable String namedIn(List<Row> rows) {
    return rows.stream()
        .map(row -> row.cell(columns.x()))
        .filter(WrittenPoint::isUnmistakable)
        .findFirst()
        .map(cell -> WrittenPoint.read(cell, numbers).crs())
        .orElse(null);
  }

  /** The CRS that the file states or implies for its points, as a code or as WKT. */
  public @Nullable String crs() {
    return crs;
  }

  String label() {
    return label;
  }

  /** The file, and where a row stands in it. */
  String place(Row row) {
    return label + ", " + table.unit() + " " + row.line();
  }

  List<String> header() {
    return table.header();
  }

  FieldType type(int column) {
    return FieldType.nearest(table.binding(column));
  }

  /** The next rows, or none after the last. */
  List<Row> nextBatch() {
    try {
      List<Row> batch = firstBatch == null ? table.next(BATCH_ROWS) : firstBatch;
      firstBatch = null;
      return batch;
    } catch (InputException | IOException e) {
      throw unreadable(label, e);
    }
  }

  /** A row's cells, as many as the header has. Surplus cells are kept, joined to the last one. */
  List<String> cells(Row row) {
    int width = header().size();
    if (row.cells().size() == width) {
      return row.cells();
    }
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      cells.add(row.cell(i));
    }
    if (row.exceeds(width)) {
      List<String> rest = row.cells().subList(width - 1, row.cells().size());
      cells.set(width - 1, String.join(String.valueOf(table.delimiter()), rest));
    }
    return cells;
  }

  /**
   * A row's x and y.
   *
   * @throws InputException if it has no usable coordinates
   */
  double[] point(Row row) {
    if (row.exceeds(header().size())) {
      throw new InputException("the row has more cells than the header, so they may be shifted");
    }
    if (columns.isOneColumn()) {
      return wholePoint(row, columns.x());
    }
    if (columns.x() == table.xColumn()
        && Double.isNaN(TypedCells.number(row.cells(), columns.x()))) {
      throw new InputException("its geometry is not a point");
    }
    return Ordinate.point(ordinate(row, columns.x()), ordinate(row, columns.y()));
  }

  private double[] wholePoint(Row row, int column) {
    try {
      WrittenPoint point = WrittenPoint.read(row.cell(column), numbers);
      if (point.crs() != null && !point.crs().equals(crs)) {
        throw new InputException("is in " + point.crs() + ", and the first point is not");
      }
      return new double[] {point.x(), point.y()};
    } catch (InputException e) {
      throw inColumn(column, e);
    }
  }

  private Ordinate ordinate(Row row, int column) {
    double stored = TypedCells.number(row.cells(), column);
    try {
      return Double.isNaN(stored)
          ? Ordinate.read(row.cell(column), numbers)
          : new Ordinate(stored, Ordinate.Axis.UNSTATED);
    } catch (InputException e) {
      throw inColumn(column, e);
    }
  }

  /**
   * The number in any cell of a row, or NaN if the cell is empty.
   *
   * @throws InputException if it holds something else
   */
  double number(Row row, int column) {
    double stored = TypedCells.number(row.cells(), column);
    double plain = Double.isNaN(stored) ? numbers.plain(row.cell(column)) : stored;
    try {
      return !Double.isNaN(plain) || Names.trim(row.cell(column)).isEmpty()
          ? plain
          : numbers.read(row.cell(column));
    } catch (InputException e) {
      throw inColumn(column, e);
    }
  }

  private InputException inColumn(int column, InputException fault) {
    return new InputException(Names.trim(header().get(column)) + " " + fault.getMessage(), fault);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
