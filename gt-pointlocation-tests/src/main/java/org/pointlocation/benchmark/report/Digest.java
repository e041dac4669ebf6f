package org.pointlocation.benchmark.report;

import static org.pointlocation.benchmark.engine.Engine.GEOPACKAGE;
import static org.pointlocation.benchmark.engine.Engine.JTS;
import static org.pointlocation.benchmark.engine.Engine.POINTLOCATION;
import static org.pointlocation.benchmark.engine.Engine.POSTGIS;
import static org.pointlocation.benchmark.measure.Measure.ATTRIBUTES;
import static org.pointlocation.benchmark.measure.Measure.COMMITS;
import static org.pointlocation.benchmark.measure.Measure.EDITS;
import static org.pointlocation.benchmark.measure.Measure.HEAP;
import static org.pointlocation.benchmark.measure.Measure.LOAD;
import static org.pointlocation.benchmark.measure.Measure.LOCATOR;
import static org.pointlocation.benchmark.measure.Measure.OPEN;
import static org.pointlocation.benchmark.measure.Measure.OVERLAPS;
import static org.pointlocation.benchmark.measure.Measure.SIZE;
import static org.pointlocation.benchmark.measure.Spread.BORDER;
import static org.pointlocation.benchmark.measure.Spread.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

/**
 * The few tables and sentences that the manual shows of the results. A table has a row for each
 * data set with any figure in it. A ratio by which this project loses is bold.
 */
final class Digest {
  private static final String MISSING = "–";

  private record Column(String title, Function<DataSet, Optional<String>> cell) {}

  private final Results results;

  Digest(Results results) {
    this.results = results;
  }

  /** The content of each marked section of the page. It is empty if there are no figures for it. */
  Map<String, String> sections() {
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("locator", lookups() + nearest());
    sections.put("attributes", queries());
    sections.put("maps", maps());
    sections.put("bulk", bulk());
    sections.put("edits", edits());
    sections.put("commits", commits());
    sections.put("load", loads());
    sections.put("targets", targets());
    sections.put("conditions", conditions());
    return sections;
  }

  private String lookups() {
    List<Column> columns = new ArrayList<>();
    for (Spread spread : LOCATOR.spreads()) {
      String label = spread.label();
      String title = label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1);
      columns.add(own(title, LOCATOR, spread, Digest::plain));
      columns.add(ratio(LOCATOR, spread, JTS));
    }
    columns.add(ratio(LOCATOR, BORDER, Engine.S2));
    return table("Data", DataSet::label, columns);
  }

  private String nearest() {
    String table =
        table(
            "Nearest polygon, off the coast",
            DataSet::label,
            List.of(
                own("Planar", Measure.NEAREST, Spread.OFFSHORE, Digest::plain),
                ratio(Measure.NEAREST, Spread.OFFSHORE, JTS),
                ratio(Measure.NEAREST, Spread.OFFSHORE, POSTGIS),
                own("Geodesic", Measure.GEODESIC, Spread.OFFSHORE, Digest::plain)));
    return table.isEmpty() ? "" : "\n" + table;
  }

  private String queries() {
    List<Column> columns = new ArrayList<>();
    columns.add(own("Queries/s", ATTRIBUTES, BORDER, Digest::plain));
    ATTRIBUTES.engines().stream()
        .skip(1)
        .forEach(peer -> columns.add(ratio(ATTRIBUTES, BORDER, peer)));
    return table("Data", DataSet::label, columns);
  }

  private String maps() {
    return table(
        "Data",
        DataSet::label,
        List.of(
            own("By name/s", Measure.NAMED, NONE, Digest::plain),
            ratio(Measure.NAMED, NONE, Engine.H2GIS),
            own("Tiles/s", Measure.TILE, NONE, Digest::plain),
            own("Without the hints", Measure.FULL_TILE, NONE, Digest::plain)));
  }

  private String bulk() {
    return table(
        "Data",
        DataSet::label,
        List.of(
            own("Batch", Measure.BATCHED, BORDER, Digest::plain),
            own("`count`", Measure.COUNT, BORDER, Digest::plain),
            ratio(Measure.COUNT, BORDER, Engine.SUBDIVIDED),
            own("Cold, KiB", Measure.COLD, BORDER, Digest::plain),
            ratio(Measure.COLD, BORDER, GEOPACKAGE)));
  }

  private String edits() {
    Function<Figure, String> withLongest =
        figure -> plain(figure) + " (" + Tables.micros(figure.detail() * 1e3) + ")";
    return table(
        "Data",
        DataSet::label,
        List.of(
            own("Inwards", EDITS, NONE, withLongest),
            ratio(EDITS, NONE, POSTGIS),
            own("Outwards", OVERLAPS, NONE, withLongest),
            ratio(OVERLAPS, NONE, POSTGIS)));
  }

  private String commits() {
    return table(
        "Parcels",
        data -> Numbers.brief(data.features(1)),
        List.of(
            own("Load", COMMITS, NONE, figure -> Tables.micros(figure.detail() * 1e6)),
            own("Longest commit", COMMITS, NONE, figure -> Tables.micros(figure.value() * 1e3))));
  }

  private String loads() {
    return table(
        "Data",
        DataSet::label,
        List.of(
            own("Load, s", LOAD, NONE, Digest::plain),
            ratio(LOAD, NONE, JTS),
            own("File, MB", SIZE, NONE, Digest::plain),
            ratio(SIZE, NONE, GEOPACKAGE),
            own("Open, ms", OPEN, NONE, figure -> Numbers.brief(figure.value() * 1e3)),
            own("Heap, MiB", HEAP, NONE, Digest::plain)));
  }

  private String targets() {
    List<Target.Outcome> outcomes = Target.outcomes(results);
    if (outcomes.isEmpty()) {
      return "";
    }
    return String.format(
        Locale.ROOT,
        "Of the project's [targets](performance/targets.tsv), %d are met and %d missed. Of %,d answers compared, %,d differed.\n",
        outcomes.stream().filter(Target.Outcome::isMet).count(),
        outcomes.stream().filter(Target.Outcome::isMissed).count(),
        results.all().stream().mapToLong(Figure::compared).sum(),
        results.all().stream().mapToLong(Figure::differing).sum());
  }

  private String conditions() {
    Map<String, List<DataSet>> runs = results.runs();
    if (runs.size() == 1) {
      return "All figures are from one run: " + runs.keySet().iterator().next() + ".\n";
    }
    StringBuilder text = new StringBuilder();
    runs.forEach(
        (run, layers) -> {
          String names = layers.stream().map(DataSet::label).collect(Collectors.joining(", "));
          text.append("- A run on ").append(names).append(": ").append(run).append(".\n");
        });
    return text.toString();
  }

  private Column own(String title, Measure measure, Spread spread, Function<Figure, String> text) {
    return new Column(title, data -> results.get(data, measure, POINTLOCATION, spread).map(text));
  }

  private Column ratio(Measure measure, Spread spread, Engine peer) {
    // A peer does not look for overlaps, so its edits cost the same either way.
    Measure peers = measure == OVERLAPS ? EDITS : measure;
    return new Column(
        "÷ " + peer.label(),
        data ->
            results
                .get(data, measure, POINTLOCATION, spread)
                .flatMap(
                    ours ->
                        results
                            .get(data, peers, peer, spread)
                            .map(theirs -> marked(measure, ours.value() / theirs.value()))));
  }

  private static String marked(Measure measure, double ratio) {
    boolean loses = Target.lessIsBetter(measure) ? ratio > 1 : ratio < 1;
    return loses ? "**" + Numbers.brief(ratio) + "**" : Numbers.brief(ratio);
  }

  private static String plain(Figure figure) {
    return Numbers.brief(figure.value());
  }

  private static String table(String first, Function<DataSet, String> name, List<Column> columns) {
    List<String> header = new ArrayList<>(List.of(first));
    columns.forEach(column -> header.add(column.title()));
    List<List<String>> rows = new ArrayList<>();
    for (DataSet data : DataSet.values()) {
      List<Optional<String>> cells =
          columns.stream().map(column -> column.cell().apply(data)).toList();
      if (cells.stream().anyMatch(Optional::isPresent)) {
        List<String> row = new ArrayList<>(List.of(name.apply(data)));
        cells.forEach(cell -> row.add(cell.orElse(MISSING)));
        rows.add(row);
      }
    }
    return Tables.table(header, rows);
  }
}
