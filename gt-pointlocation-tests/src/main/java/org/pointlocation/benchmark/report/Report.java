package org.pointlocation.benchmark.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pointlocation.benchmark.measure.Measure;

/**
 * Writes results to the console or the manual. The page has a pair of lines for each section,
 * {@code <!-- benchmark NAME -->} and {@code <!-- end -->}, and only what lies between them is
 * replaced. The figures and plots go to the folder {@code performance} beside the page.
 */
public final class Report {
  private static final String FOLDER = "performance";
  private static final String OPENING = "<!-- benchmark ";
  private static final String END = "<!-- end -->";
  private static final Map<Measure, String> PLOTS =
      Map.of(
          Measure.LOCATOR, "Lookups a second, one thread",
          Measure.ATTRIBUTES, "Point queries for attributes a second, one thread");

  private Report() {}

  /** The sections that have figures, each under its name. */
  public static String text(Results results) {
    StringBuilder text = new StringBuilder();
    sections(results)
        .forEach(
            (name, content) -> text.append(content.isEmpty() ? "" : name + ":\n" + content + "\n"));
    return text.toString();
  }

  /** Fails unless the page has every section's markers, so that a long run need not be in vain. */
  public static void checkPage(Path page) throws IOException {
    fill(page, sections(new Results("", List.of())));
  }

  /**
   * Rewrites the page. Figures that were not measured again stay, if the conditions are the same.
   */
  public static void rewrite(Path page, Results fresh) throws IOException {
    Path folder = Files.createDirectories(page.resolveSibling(FOLDER));
    Path figureFile = folder.resolve("figures.tsv");
    Results results = fresh.over(figureFile);
    results.write(figureFile);
    Map<String, String> sections = sections(results);
    for (Map.Entry<Measure, String> plot : PLOTS.entrySet()) {
      String name = name(plot.getKey());
      String table = sections.getOrDefault(name, "");
      if (!table.isEmpty()) {
        Files.writeString(
            folder.resolve(name + ".svg"), BarChart.of(results, plot.getKey(), plot.getValue()));
        sections.put(
            name, "![" + plot.getValue() + "](" + FOLDER + "/" + name + ".svg)\n\n" + table);
      }
    }
    Files.writeString(page, fill(page, sections));
  }

  private static Map<String, String> sections(Results results) {
    Tables tables = new Tables(results);
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("conditions", "Measured on " + results.conditions() + ".\n");
    for (Measure measure : Measure.values()) {
      sections.put(name(measure), tables.measure(measure));
    }
    sections.put("answers", tables.crossChecks());
    sections.put("targets", tables.targets());
    return sections;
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
