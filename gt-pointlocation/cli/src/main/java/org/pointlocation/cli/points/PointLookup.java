package org.pointlocation.cli.points;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.server.lookup.Match;

/**
 * Answers points as CSV: the input's cells, then the {@link LayerColumns} of each layer. There is a
 * row for each combination of the layers' matches. A layer without a match has empty cells.
 */
public final class PointLookup {
  private final PointMatcher matcher;
  private final CsvStyle style;
  private final List<LayerColumns> layers;

  /** Answers with a matcher's layers, and writes cells in a style. */
  public PointLookup(PointMatcher matcher, CsvStyle style) {
    this.matcher = matcher;
    this.style = style;
    this.layers = LayerColumns.of(matcher, style);
  }

  /** Answers one point. */
  public void answer(WrittenPoint point, Console console) throws IOException {
    Lines lines = new Lines(piece -> print(piece, console));
    lines.csv.append(header(List.of("x", "y")));
    Tally tally =
        matcher.match(
            new double[] {point.x(), point.y()},
            (index, matches) -> lines.add(point.cells(), matches));
    lines.flush();
    tally.reportCrs(console);
    if (tally.suggestsSwap()) {
      console.warn("the point is in no polygon, but would be if swapped. Give east, then north.");
    }
    if (matcher.withStatistics) {
      console.say(tally.blockStatistics());
    }
  }

  /** Answers a table on all cores, in input order. */
  public void answer(PointTable table, Console console) throws IOException {
    console.print(header(table.header()));
    Tally total =
        new ChunkPipeline(table, console)
            .run(
                "locating",
                (rows, out) -> {
                  Lines lines = new Lines(out);
                  Tally tally =
                      matcher.match(
                          table,
                          rows,
                          (index, matches) -> lines.add(table.cells(rows.get(index)), matches));
                  lines.flush();
                  return tally;
                });
    total.report(console);
    if (matcher.withStatistics) {
      console.say(total.blockStatistics());
    }
  }

  private static void print(byte[] piece, Console console) {
    try {
      console.print(piece);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String header(List<String> input) {
    return style.line(LayerColumns.header(input, layers));
  }

  /** The output of one thread, handed on in pieces. */
  private final class Lines {
    private final StringBuilder csv = new StringBuilder();
    private final Consumer<byte[]> out;

    /** For each layer, which of its matches the current line has. */
    private final int[] chosen = new int[layers.size()];

    Lines(Consumer<byte[]> out) {
      this.out = out;
    }

    void add(List<String> cells, List<List<Match>> matches) {
      do {
        style.append(csv, cells);
        for (int layer = 0; layer < chosen.length; layer++) {
          List<Match> found = matches.get(layer);
          layers.get(layer).append(csv, found.isEmpty() ? null : found.get(chosen[layer]));
        }
        csv.append('\n');
        if (csv.length() >= ChunkPipeline.PIECE_CHARS) {
          flush();
        }
      } while (chooseNext(matches));
    }

    /** Counts on like an odometer, and tells whether that has not yet come round to the start. */
    private boolean chooseNext(List<List<Match>> matches) {
      for (int layer = chosen.length - 1; layer >= 0; layer--) {
        if (++chosen[layer] < matches.get(layer).size()) {
          return true;
        }
        chosen[layer] = 0;
      }
      return false;
    }

    void flush() {
      out.accept(csv.toString().getBytes(UTF_8));
      csv.setLength(0);
    }
  }
}
