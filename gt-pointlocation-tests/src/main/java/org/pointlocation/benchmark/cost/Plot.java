package org.pointlocation.benchmark.cost;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * An SVG of one cost against n: a panel for each workload and block size, a line for each shooter.
 */
final class Plot {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");

  private static final int PANEL_WIDTH = 190;
  private static final int PANEL_HEIGHT = 130;
  private static final int COLUMN_STEP = PANEL_WIDTH + 55;
  private static final int ROW_STEP = PANEL_HEIGHT + 55;
  private static final int LEFT = 50;
  private static final int TOP = 75;
  private static final int LEGEND_STEP = 115;
  private static final int GRID_LINES = 4;

  private final StringBuilder svg = new StringBuilder();
  private final List<Result> results;
  private final ToDoubleFunction<Result> cost;
  private final List<String> shooters;

  private Plot(List<Result> results, ToDoubleFunction<Result> cost) {
    this.results = results.stream().sorted(Comparator.comparingInt(Result::size)).toList();
    this.cost = cost;
    this.shooters = results.stream().map(Result::shooter).distinct().toList();
  }

  static String draw(String title, List<Result> results, ToDoubleFunction<Result> cost) {
    List<String> workloads = results.stream().map(Result::workload).distinct().toList();
    List<Integer> blockSizes =
        results.stream()
            .map(Result::blockSize)
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    Plot plot = new Plot(results, cost);
    plot.open(title, workloads.size(), blockSizes.size());
    for (int row = 0; row < blockSizes.size(); row++) {
      for (int column = 0; column < workloads.size(); column++) {
        plot.add(
            "<g transform='translate(%d %d)'>", LEFT + column * COLUMN_STEP, TOP + row * ROW_STEP);
        plot.panel(workloads.get(column), blockSizes.get(row));
        plot.add("</g>");
      }
    }
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void open(String title, int columns, int rows) {
    int width = LEFT + Math.max(columns * COLUMN_STEP, shooters.size() * LEGEND_STEP);
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='11'>",
        width, TOP + rows * ROW_STEP - 25);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    add(
        "<text x='%d' y='20' font-size='14'>%s, against the number of segments</text>",
        LEFT, title);
    for (int i = 0; i < shooters.size(); i++) {
      int x = LEFT + i * LEGEND_STEP;
      add("<path d='M%d 38h16' stroke='%s' stroke-width='3'/>", x, colour(i));
      add("<text x='%d' y='42'>%s</text>", x + 21, shooters.get(i));
    }
  }

  private void panel(String workload, int blockSize) {
    List<Result> shown =
        results.stream()
            .filter(result -> result.workload().equals(workload) && result.blockSize() == blockSize)
            .toList();
    if (shown.isEmpty()) {
      return;
    }
    add("<text y='-10' font-weight='bold'>%s, %d-byte blocks</text>", workload, blockSize);
    double step = roundUp(shown.stream().mapToDouble(cost).max().orElseThrow() / GRID_LINES);
    for (int line = 0; line <= GRID_LINES; line++) {
      double y = y(line * step, step);
      add("<path d='M0 %.1fh%d' stroke='#ddd'/>", y, PANEL_WIDTH);
      add("<text x='-6' y='%.1f' text-anchor='end'>%.0f</text>", y + 4, line * step);
    }
    int first = (int) Math.floor(Math.log10(results.get(0).size()));
    int last = (int) Math.ceil(Math.log10(results.get(results.size() - 1).size()));
    double decade = (double) PANEL_WIDTH / Math.max(1, last - first);
    for (int power = first; power <= last; power++) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>10<tspan dy='-4' font-size='8'>%d</tspan></text>",
          (power - first) * decade, PANEL_HEIGHT + 17, power);
    }
    for (int i = 0; i < shooters.size(); i++) {
      StringBuilder points = new StringBuilder();
      for (Result result : shown) {
        if (result.shooter().equals(shooters.get(i))) {
          double x = (Math.log10(result.size()) - first) * decade;
          double y = y(cost.applyAsDouble(result), step);
          points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x, y));
          add("<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>", x, y, colour(i));
        }
      }
      add("<polyline points='%s' fill='none' stroke='%s' stroke-width='1.5'/>", points, colour(i));
    }
  }

  private static double y(double value, double step) {
    return PANEL_HEIGHT * (1 - value / (step * GRID_LINES));
  }

  /** The next whole number with a single significant digit. */
  private static double roundUp(double value) {
    double unit = Math.pow(10, Math.floor(Math.log10(Math.max(1, value))));
    return Math.max(1, Math.ceil(value / unit)) * unit;
  }

  private static String colour(int shooter) {
    return COLOURS.get(shooter % COLOURS.size());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
