package org.pointlocation.benchmark.report;

import java.util.List;
import java.util.Locale;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;

/**
 * A rate as an SVG picture: a row of panels for each data set, and a panel for each kind of points.
 * Bars start at zero, and each panel has its own scale.
 */
final class BarChart {
  private static final int MARGIN = 16;
  private static final int LABEL_WIDTH = 135;
  private static final int BAR_WIDTH = 210;
  private static final int PANEL_WIDTH = LABEL_WIDTH + BAR_WIDTH + 60;
  private static final int LINE = 20;
  private static final int BAR_HEIGHT = 14;
  private static final int GAP = 6;
  private static final String OURS = "#0b6bcb";
  private static final String PEERS = "#9aa4ae";

  private final StringBuilder body = new StringBuilder();

  private BarChart() {}

  static String of(Results results, Measure measure, String title) {
    BarChart chart = new BarChart();
    int top = MARGIN + BAR_HEIGHT;
    chart.text(MARGIN, top, "font-size=\"15\" font-weight=\"bold\"", title);
    top += LINE + GAP;
    for (DataSet data : DataSet.values()) {
      int bottom = top;
      for (int column = 0; column < measure.spreads().size(); column++) {
        List<Figure> figures = results.row(data, measure, measure.spreads().get(column));
        if (!figures.isEmpty()) {
          bottom = Math.max(bottom, chart.panel(MARGIN + column * PANEL_WIDTH, top, figures));
        }
      }
      top = bottom;
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        font-family="sans-serif" font-size="12" fill="#1c2128" role="img">
        <title>%3$s</title>
        <rect width="%1$d" height="%2$d" fill="#fff"/>
        %4$s</svg>
        """,
        2 * MARGIN + measure.spreads().size() * PANEL_WIDTH,
        top,
        title,
        chart.body);
  }

  /** Draws a panel, and returns where the next may start. */
  private int panel(int left, int top, List<Figure> figures) {
    Figure.Key first = figures.get(0).key();
    text(left, top, "font-weight=\"bold\"", Tables.caption(first.data(), first.spread()));
    double most = figures.stream().mapToDouble(Figure::value).max().orElseThrow();
    int baseline = top;
    for (Figure figure : figures) {
      baseline += LINE;
      Engine engine = figure.key().engine();
      int start = left + LABEL_WIDTH;
      int length = (int) Math.ceil(BAR_WIDTH * figure.value() / most);
      text(start - GAP, baseline, "text-anchor=\"end\"", engine.label());
      body.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n",
              start,
              baseline - BAR_HEIGHT + GAP / 2,
              length,
              BAR_HEIGHT,
              engine == Engine.POINTLOCATION ? OURS : PEERS));
      text(start + length + GAP, baseline, "text-anchor=\"start\"", Numbers.brief(figure.value()));
    }
    return baseline + LINE + GAP;
  }

  private void text(int x, int y, String style, String content) {
    body.append(
        String.format(Locale.ROOT, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, style, content));
  }
}
