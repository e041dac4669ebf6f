package org.pointlocation.benchmark.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

/** All results as Markdown tables, for the console. A table with no figures is the empty string. */
final class Tables {
  static final String MISSING = "not measured";

  private final Results results;

  Tables(Results results) {
    this.results = results;
  }

  /** Each target that this project has a figure for. */
  String targets() {
    return table(
        Target.Outcome.HEADER,
        Target.outcomes(results).stream().map(Target.Outcome::cells).toList());
  }

  /** One measure, with a column for each engine. The best of several figures is bold. */
  String measure(Measure measure) {
    List<String> header = new ArrayList<>(List.of("Data"));
    measure.engines().forEach(engine -> header.add(engine.label()));
    List<List<String>> rows = new ArrayList<>();
    for (DataSet data : DataSet.values()) {
      for (Spread spread : measure.spreads()) {
        List<Figure> figures = results.row(data, measure, spread);
        if (figures.isEmpty()) {
          continue;
        }
        Comparator<Figure> byValue = Comparator.comparingDouble(Figure::value);
        Figure best =
            Collections.max(figures, Target.lessIsBetter(measure) ? byValue.reversed() : byValue);
        List<String> row = new ArrayList<>(List.of(caption(data, spread)));
        for (Engine engine : measure.engines()) {
          Optional<Figure> figure = results.get(data, measure, engine, spread);
          row.add(
              figure
                  .map(known -> cell(known, figures.size() > 1 && known.equals(best)))
                  .orElse(MISSING));
        }
        rows.add(row);
      }
    }
    return table(header, rows);
  }

  /** How many answers of each engine were compared, and how many differed. */
  String crossChecks() {
    List<List<String>> rows = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      List<Figure> own =
          results.all().stream().filter(figure -> figure.key().engine() == engine).toList();
      int compared = own.stream().mapToInt(Figure::compared).sum();
      int differing = own.stream().mapToInt(Figure::differing).sum();
      if (compared > 0) {
        rows.add(
            List.of(
                engine.label(),
                String.format(Locale.ROOT, "%,d", compared),
                String.format(Locale.ROOT, "%,d", differing)));
      }
    }
    return table(List.of("Engine", "Answers compared", "Differing"), rows);
  }

  static String caption(DataSet data, Spread spread) {
    return data.label() + (spread == Spread.NONE ? "" : ", " + spread.label());
  }

  private static String cell(Figure figure, boolean best) {
    double value = figure.value();
    String main =
        switch (figure.key().measure()) {
          case HEAP -> Numbers.brief(value) + " MiB";
          case COLD -> Numbers.brief(value) + " KiB";
          case COMMITS -> micros(value * 1e3);
          case OPEN -> Numbers.brief(value * 1e3) + " ms";
          case LOAD -> Numbers.brief(value) + " s";
          case SIZE -> String.format(Locale.ROOT, "%,.1f MB", value);
          default -> Numbers.brief(value) + "/s";
        };
    return (best ? "**" + main + "**" : main)
        + (Double.isNaN(figure.detail()) ? "" : " (" + detail(figure) + ")");
  }

  private static String detail(Figure figure) {
    double detail = figure.detail();
    return switch (figure.key().measure()) {
      case HEAP -> Numbers.brief(detail) + " MiB live";
      case COLD -> "opening " + Numbers.brief(detail) + " KiB";
      case COMMITS -> "load " + Numbers.brief(detail) + " s";
      case EDITS, OVERLAPS, BATCHES -> "longest " + micros(detail * 1e3);
      default -> "p99 " + micros(detail);
    };
  }

  static String micros(double micros) {
    if (micros >= 1e6) {
      return Numbers.brief(micros / 1e6) + " s";
    }
    return micros >= 1e3 ? Numbers.brief(micros / 1e3) + " ms" : Numbers.brief(micros) + " µs";
  }

  static String table(List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(line(header)).append("|---".repeat(header.size())).append("|\n");
    rows.forEach(row -> text.append(line(row)));
    return text.toString();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
