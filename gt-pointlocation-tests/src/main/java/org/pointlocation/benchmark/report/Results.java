package org.pointlocation.benchmark.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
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

/** Figures, with the machine and settings that they were taken under. */
public final class Results {
  private static final String COMMENT = "# ";
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");

  private final String conditions;
  private final Map<Figure.Key, Figure> figures = new LinkedHashMap<>();

  public Results(String conditions, List<Figure> figures) {
    this.conditions = conditions;
    figures.forEach(figure -> this.figures.put(figure.key(), figure));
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

  /**
   * These results, with the gaps filled from a file if that was written under the same conditions.
   */
  Results over(Path file) throws IOException {
    List<Figure> merged = new ArrayList<>();
    if (Files.exists(file) && Files.readAllLines(file).contains(COMMENT + conditions)) {
      merged.addAll(Figure.read(file));
    }
    merged.addAll(figures.values());
    return new Results(conditions, merged);
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(COMMENT + conditions, Figure.HEADER));
    figures.values().forEach(figure -> lines.add(figure.line()));
    Files.write(file, lines);
  }

  String conditions() {
    return conditions;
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
