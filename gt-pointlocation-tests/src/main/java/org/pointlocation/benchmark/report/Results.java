package org.pointlocation.benchmark.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Figure;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Spread;

/**
 * Figures, with the run that each data set's come from. All figures of a data set are from one run,
 * so that no ratio is taken across runs.
 */
public final class Results {
  private static final String COMMENT = "# ";
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");

  private final Map<DataSet, String> runs = new EnumMap<>(DataSet.class);
  private final Map<Figure.Key, Figure> figures = new LinkedHashMap<>();

  /** The figures of one run, which is described by its time, machine and settings. */
  public Results(String run, List<Figure> figures) {
    figures.forEach(figure -> add(figure, run));
  }

  private void add(Figure figure, String run) {
    figures.put(figure.key(), figure);
    runs.put(figure.key().data(), run);
  }

  /** Reads a file in which each figure follows a comment that describes its run. */
  static Results read(Path file) throws IOException {
    Results results = new Results("", List.of());
    Iterator<Figure> stored = Figure.read(file).iterator();
    String run = "";
    for (String line : Files.readAllLines(file)) {
      if (line.startsWith(COMMENT)) {
        run = line.substring(COMMENT.length());
      } else if (!line.equals(Figure.HEADER)) {
        results.add(stored.next(), run);
      }
    }
    return results;
  }

  /** Describes this machine. */
  public static String machine() throws IOException {
    List<String> lines = Files.exists(PROCESSORS) ? Files.readAllLines(PROCESSORS) : List.of();
    String processor =
        lines.stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    return String.format(
        Locale.ROOT,
        "%s, %d cores, %.0f GB of memory, %s, Java %s",
        processor,
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() / 1e9,
        System.getProperty("os.name"),
        System.getProperty("java.version"));
  }

  /** These results, and the older ones of the data sets that they lack altogether. */
  Results over(Results older) {
    Results merged = new Results("", List.of());
    for (DataSet data : DataSet.values()) {
      Results source = runs.containsKey(data) ? this : older;
      source.of(data).forEach(figure -> merged.add(figure, source.runs.getOrDefault(data, "")));
    }
    return merged;
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(Figure.HEADER));
    runs()
        .forEach(
            (run, layers) -> {
              lines.add(COMMENT + run);
              layers.forEach(data -> of(data).forEach(figure -> lines.add(figure.line())));
            });
    Files.write(file, lines);
  }

  /** The data sets of each run. */
  Map<String, List<DataSet>> runs() {
    Map<String, List<DataSet>> layers = new LinkedHashMap<>();
    runs.forEach((data, run) -> layers.computeIfAbsent(run, none -> new ArrayList<>()).add(data));
    return layers;
  }

  private List<Figure> of(DataSet data) {
    return figures.values().stream().filter(figure -> figure.key().data() == data).toList();
  }

  Collection<Figure> all() {
    return figures.values();
  }

  Optional<Figure> get(DataSet data, Measure measure, Engine engine, Spread spread) {
    return Optional.ofNullable(figures.get(new Figure.Key(data, measure, engine, spread)));
  }

  /** The figures of all engines for one case, this project's first. */
  List<Figure> row(DataSet data, Measure measure, Spread spread) {
    return measure.engines().stream()
        .flatMap(engine -> get(data, measure, engine, spread).stream())
        .toList();
  }
}
