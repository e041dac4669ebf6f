package org.pointlocation.cli.points;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table;
import org.pointlocation.cli.text.Table.Row;

/** A table of points. One thread takes its rows in batches, and any thread may interpret them. */
public final class PointTable {
  /** Large enough to make handing over cheap, and to show how the table writes numbers. */
  private static final int BATCH_ROWS = 2048;

  private final String label;
  private final Table table;
  private final CoordinateColumns.Pair columns;
  private final NumberReader numbers;
  private @Nullable List<Row> firstBatch;

  /**
   * Finds the header and the coordinate columns. Messages call the table {@code label}.
   *
   * @throws InputException if they are missing or ambiguous
   */
  public PointTable(
      Reader text, String label, CoordinateColumns wanted, @Nullable DecimalMark decimalMark) {
    this.label = label;
    try {
      table = Table.open(text, (row, below) -> !wanted.candidates(row).isEmpty(), wanted.wanted());
      columns = wanted.choose(table.header());
      firstBatch = table.next(BATCH_ROWS);
    } catch (InputException | IOException e) {
      throw unreadable(label, e);
    }
    List<String> cells = new ArrayList<>();
    for (Row row : firstBatch) {
      cells.addAll(List.of(row.cell(columns.x()), row.cell(columns.y())));
    }
    numbers = NumberReader.forTable(decimalMark, cells, table.delimiter());
  }

  /**
   * A coordinate from the command line, read as a cell would be.
   *
   * @throws InputException if it is not a finite number
   */
  public static double argument(String text, @Nullable DecimalMark decimalMark) {
    return NumberReader.forTable(decimalMark, List.of(text), ' ').read(text);
  }

  private static InputException unreadable(String label, Exception cause) {
    return new InputException(Messages.reason(cause), cause).at(label);
  }

  String label() {
    return label;
  }

  List<String> header() {
    return table.header();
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
    return new double[] {ordinate(row, columns.x()), ordinate(row, columns.y())};
  }

  private double ordinate(Row row, int column) {
    try {
      return numbers.read(row.cell(column));
    } catch (InputException e) {
      throw new InputException(Names.trim(header().get(column)) + " " + e.getMessage(), e);
    }
  }
}
