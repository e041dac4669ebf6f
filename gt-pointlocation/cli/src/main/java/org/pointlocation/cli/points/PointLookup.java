package org.pointlocation.cli.points;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.cli.text.Values;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/**
 * Answers points as CSV: the input's cells, {@code fid}, then the attributes. There is a row for
 * each match, and one with an empty {@code fid} for a point that has none.
 *
 * @param locator the layer
 * @param rule who owns a point on an edge
 * @param toLayer turns x and y into the layer's coordinates, or throws an {@link InputException}
 * @param style how cells are written
 * @param withStatistics whether the blocks that each lookup touches are counted
 */
public record PointLookup(
    Locator locator,
    Boundary rule,
    UnaryOperator<double[]> toLayer,
    CsvStyle style,
    boolean withStatistics) {

  /** The misses of a batch that are tried again with x and y swapped. */
  private static final int SWAP_SAMPLE = 32;

  private static final int[] NO_FEATURES = {};

  private record Answers(StringBuilder csv, Tally tally, int rows) {}

  /** Answers one point, whose x and y the user wrote as {@code cells}. */
  public void answer(List<String> cells, double[] point, Console console) throws IOException {
    Tally tally = new Tally();
    int[] features = locate(point, tally);
    StringBuilder csv = new StringBuilder(header(List.of("x", "y")));
    appendRows(csv, cells, features);
    console.print(csv);
    if (tally.suggestsSwap()) {
      console.warn("the point is in no polygon, but would be if swapped. Give east, then north.");
    }
    if (withStatistics) {
      console.say(tally.blockStatistics());
    }
  }

  /** Answers a table on all cores, in input order, holding only a few batches at a time. */
  public void answer(PointTable table, Console console) throws IOException {
    console.print(header(table.header()));
    Tally total = new Tally();
    int threads = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<Future<Answers>> pending = new ArrayDeque<>();
    try (Progress progress = new Progress(console, "locating", Progress.UNKNOWN)) {
      List<Row> rows = table.nextBatch();
      while (!rows.isEmpty() || !pending.isEmpty()) {
        if (!rows.isEmpty() && pending.size() < 2 * threads) {
          List<Row> batch = rows;
          pending.add(pool.submit(() -> answer(table, batch)));
          rows = table.nextBatch();
        } else {
          Answers answers = await(pending.remove());
          console.print(answers.csv());
          total.add(answers.tally(), console);
          progress.advance(answers.rows());
        }
      }
    } finally {
      pool.shutdown();
      // The caller closes the locator next, so no lookup may still be running.
      awaitIdle(pool);
    }
    report(total, console);
  }

  private static Answers await(Future<Answers> answers) throws InterruptedIOException {
    try {
      return answers.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static void awaitIdle(ExecutorService pool) {
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void report(Tally total, Console console) {
    console.say(total.summary());
    if (total.suggestsSwap()) {
      console.warn(
          "nearly all points miss, and would hit with x and y swapped. If the columns are"
              + " mislabelled, name them with --x-column (east) and --y-column (north).");
    } else if (total.allMissed()) {
      console.warn("all points miss. If they are not in the layer's CRS, see --points-crs.");
    }
    if (withStatistics) {
      console.say(total.blockStatistics());
    }
  }

  private String header(List<String> input) {
    List<String> names = new ArrayList<>(input);
    List<String> added = new ArrayList<>(List.of("fid"));
    added.addAll(locator.attributeNames());
    for (String name : added) {
      String wanted = names.contains(name) ? locator.layerName() + "." + name : name;
      names.add(Names.free(wanted, names::contains));
    }
    return style.line(names);
  }

  private Answers answer(PointTable table, List<Row> rows) {
    StringBuilder csv = new StringBuilder();
    Tally tally = new Tally();
    for (Row row : rows) {
      int[] features = NO_FEATURES;
      try {
        features = locate(table.point(row), tally);
      } catch (InputException e) {
        tally.countFault(table.label() + ", line " + row.line() + ": " + e.getMessage());
      }
      appendRows(csv, table.cells(row), features);
    }
    return new Answers(csv, tally, rows.size());
  }

  private int[] locate(double[] given, Tally tally) {
    double[] point;
    try {
      point = toLayer.apply(given);
    } catch (InputException outsideProjection) {
      trySwapped(given, tally);
      throw outsideProjection;
    }
    int[] features = locator.locateAll(point[0], point[1], rule);
    int blocks = withStatistics ? locator.blocksTouched(point[0], point[1], rule) : 0;
    tally.countPoint(features.length > 0, blocks);
    if (features.length == 0) {
      trySwapped(given, tally);
    }
    return features;
  }

  private void trySwapped(double[] given, Tally tally) {
    if (tally.swapsTried() < SWAP_SAMPLE) {
      try {
        double[] point = toLayer.apply(new double[] {given[1], given[0]});
        tally.countSwap(locator.locateAll(point[0], point[1], rule).length > 0);
      } catch (InputException outsideProjection) {
        tally.countSwap(false);
      }
    }
  }

  private void appendRows(StringBuilder csv, List<String> cells, int[] features) {
    if (features.length == 0) {
      style.append(csv, cells);
      csv.append(",".repeat(1 + locator.attributeNames().size())).append('\n');
    }
    for (int feature : features) {
      List<String> row = new ArrayList<>(cells);
      row.add(locator.layerName() + "." + locator.id(feature));
      locator.attributes(feature).forEach(value -> row.add(Values.text(value)));
      style.append(csv, row);
      csv.append('\n');
    }
  }
}
