package org.pointlocation.benchmark.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pointlocation.benchmark.measure.Measure;

/**
 * Writes results to the console or the manual. The page has a pair of lines for each section,
 * {@code <!-- benchmark NAME -->} and {@code <!-- end -->}, and only what lies between them is
 * replaced. The figures and plots go to the folder {@code performance} beside the page.
 */
public final class Report {
  private static final String FOLDER = "performance";
  private static final String FIGURES = "figures.tsv";
  private static final String OPENING = "<!-- benchmark ";
  private static final String END = "<!-- end -->";
  private static final Map<Measure, String> PLOTS =
      Map.of(
          Measure.LOCATOR, "Lookups a second, one thread",
          Measure.ATTRIBUTES, "Point queries for attributes a second, one thread");

  private Report() {}

  /** Every table that has figures, each under its name. */
  public static String text(Results results) {
    Tables tables = new Tables(results);
    Map<String, String> sections = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      sections.put(name(measure), tables.measure(measure));
    }
    sections.put("answers", tables.crossChecks());
    sections.put("targets", tables.targets());
    StringBuilder text = new StringBuilder();
    sections.forEach(
        (name, content) -> text.append(content.isEmpty() ? "" : name + ":\n" + content + "\n"));
    return text.toString();
  }

  /** Fails unless the page has every section's markers, so that a long run need not be in vain. */
  public static void checkPage(Path page) throws IOException {
    fill(page, new Digest(new Results("", List.of())).sections());
  }

  /** The figures that a page was written from, which may be none. */
  public static Results stored(Path page) throws IOException {
    Path file = page.resolveSibling(FOLDER).resolve(FIGURES);
    return Files.exists(file) ? Results.read(file) : new Results("", List.of());
  }

  /** Rewrites the page. Data sets without fresh figures keep their old ones, and say so. */
  public static void amend(Path page, Results fresh) throws IOException {
    rewrite(page, fresh.over(stored(page)));
  }

  /** Rewrites the page and the files beside it, from these results alone. */
  public static void rewrite(Path page, Results results) throws IOException {
    checkPage(page);
    Path folder = Files.createDirectories(page.resolveSibling(FOLDER));
    results.write(folder.resolve(FIGURES));
    Files.write(
        folder.resolve("targets.tsv"),
        Stream.concat(
                Stream.of(Target.Outcome.HEADER),
                Target.outcomes(results).stream().map(Target.Outcome::cells))
            .map(cells -> String.join("\t", cells))
            .toList());
    for (Map.Entry<Measure, String> plot : PLOTS.entrySet()) {
      Files.writeString(
          folder.resolve(name(plot.getKey()) + ".svg"),
          BarChart.of(results, plot.getKey(), plot.getValue()));
    }
    Files.writeString(page, fill(page, new Digest(results).sections()));
  }

  private static String fill(Path page, Map<String, String> sections) throws IOException {
    String text = Files.readString(page);
    for (Map.Entry<String, String> section : sections.entrySet()) {
      String marker = OPENING + section.getKey() + " -->";
      int start = text.indexOf(marker);
      int from = start + marker.length();
      int to = text.indexOf(END, from);
      if (start < 0 || to < 0 || text.substring(from, to).contains(OPENING)) {
        throw new IOException(page + " needs a line " + marker + " followed by " + END);
      }
      String content = section.getValue().isEmpty() ? "Not measured.\n" : section.getValue();
      text = text.substring(0, from) + "\n\n" + content + "\n" + text.substring(to);
    }
    return text;
  }

  private static String name(Measure measure) {
    return measure.name().toLowerCase(Locale.ROOT);
  }
}
