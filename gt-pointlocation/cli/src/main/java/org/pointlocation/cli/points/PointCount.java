package org.pointlocation.cli.points;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.server.lookup.Match;

/**
 * Counts a table's points by the features that they match, and sums columns. The sums are decimal
 * and exact, so they do not depend on the order in which the threads finish.
 */
public final class PointCount {
  private final PointMatcher matcher;
  private final PointTable table;
  private final int[] columns;

  /**
   * Prepares to count with a matcher of one layer.
   *
   * @throws InputException if the table has no column, or several, of a name in {@code summed}
   */
  public PointCount(PointMatcher matcher, PointTable table, List<String> summed) {
    this.matcher = matcher;
    this.table = table;
    this.columns = summed.stream().mapToInt(this::column).distinct().toArray();
  }

  private int column(String wanted) {
    List<String> found = Names.matching(table.header(), wanted);
    if (found.size() != 1) {
      throw new InputException(
          "%s has %s %s for --sum. Its columns are: %s"
              .formatted(
                  table.label(),
                  found.isEmpty() ? "no column" : "more than one column",
                  Messages.quote(wanted),
                  String.join(", ", table.header())));
    }
    return table.header().indexOf(found.get(0));
  }

  /** Reads the table to its end on all cores, and reports what fell in no polygon. */
  public CountedLayer run(Console console) throws IOException {
    List<String> names =
        Arrays.stream(columns).mapToObj(column -> Names.trim(table.header().get(column))).toList();
    CountedLayer whole = new CountedLayer(matcher.layers.get(0), names);
    new ChunkPipeline(table, console)
        .run("counting", (rows, out) -> count(rows, whole))
        .report(console);
    return whole;
  }

  private Tally count(List<Row> rows, CountedLayer whole) {
    CountedLayer.Gatherer gathered = whole.new Gatherer();
    BigDecimal[] amounts = new BigDecimal[columns.length];
    Tally cells = new Tally();
    Tally tally =
        matcher.match(
            table,
            rows,
            (index, matches) -> {
              for (int sum = 0; sum < amounts.length && !matches.get(0).isEmpty(); sum++) {
                amounts[sum] = amount(rows.get(index), columns[sum], cells);
              }
              for (Match match : matches.get(0)) {
                gathered.add(match.feature(), amounts);
              }
            });
    gathered.handOver();
    tally.add(cells);
    return tally;
  }

  /** A cell as a number. An empty one adds nothing, and so does a faulty one, which is tallied. */
  private BigDecimal amount(Row row, int column, Tally faults) {
    try {
      double value = table.number(row, column);
      return Double.isNaN(value) ? BigDecimal.ZERO : decimal(value);
    } catch (InputException e) {
      faults.countUnsummed(table.place(row) + ": " + e.getMessage());
      return BigDecimal.ZERO;
    }
  }

  /** The decimal that was read as this double, without the slow detour by text for usual ones. */
  private static BigDecimal decimal(double value) {
    double power = 1;
    for (int scale = 0; scale <= 9 && Math.abs(value * power) < 1e15; scale++, power *= 10) {
      double digits = Math.rint(value * power);
      if (digits / power == value) {
        return BigDecimal.valueOf((long) digits, scale);
      }
    }
    return BigDecimal.valueOf(value);
  }
}
