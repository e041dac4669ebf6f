package org.pointlocation.benchmark.cost;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Runs {@link Experiment}s, and keeps their results in a folder as a table and plots. Rows that are
 * there already stay unless they are measured again. The counts are the same on every machine.
 */
@Command(
    name = "cost",
    showDefaultValues = true,
    description = "Counts the block reads and writes of the ray shooters.")
public final class CostBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "Where the table and plots are kept.")
  private Path folder = Path.of("");

  @Option(names = "--shooters", split = ",", description = "Only those with these names.")
  private List<String> shooters = List.of();

  @Option(names = "--workloads", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<Workload> workloads = List.of(Workload.values());

  @Option(names = "--blocks", split = ",", description = "Block sizes in bytes.")
  private List<Integer> blockSizes = List.of(4096, 1024);

  @Option(names = "--sizes", split = ",", description = "Numbers of segments.")
  private List<Integer> sizes = List.of(10_000, 100_000, 1_000_000);

  @Option(names = "--updates", description = "The most insertions, and deletions, at one size.")
  private int maxUpdates = Integer.MAX_VALUE;

  @Option(
      names = "--variants",
      description = "Vary the telescoping tree's parameters instead, into variants.csv.")
  private boolean variants;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<Subject> subjects =
        Subject.named(variants ? Subject.VARIANTS : Subject.SHOOTERS, shooters);
    Path table = Files.createDirectories(folder).resolve(variants ? "variants.csv" : "costs.csv");
    Map<String, Result> results = new LinkedHashMap<>();
    if (Files.exists(table)) {
      Files.readAllLines(table).stream()
          .skip(1)
          .map(Result::parse)
          .forEach(result -> results.put(result.key(), result));
    }
    out.println(Result.header());
    for (Subject subject : subjects) {
      for (Workload workload : workloads.stream().filter(subject.workloads()::contains).toList()) {
        for (int blockSize : blockSizes) {
          for (int size : sizes) {
            Result result = Experiment.run(subject, workload, blockSize, size, maxUpdates);
            out.println(result.line());
            results.put(result.key(), result);
            save(table, List.copyOf(results.values()));
          }
        }
      }
    }
    reportGrowth(out, List.copyOf(results.values()));
    return 0;
  }

  private void save(Path table, List<Result> results) throws IOException {
    List<String> lines = new ArrayList<>(List.of(Result.header()));
    results.forEach(result -> lines.add(result.line()));
    Files.write(table, lines);
    if (!variants) {
      plot("queries.svg", "Blocks read per query", results, Result::queryReads);
      plot("updates.svg", "Blocks read and written per update", results, Result::updateTransfers);
      plot("space.svg", "Bytes per segment", results, r -> r.get(Metric.BYTES_PER_SEGMENT));
    }
  }

  private void plot(String file, String title, List<Result> results, ToDoubleFunction<Result> cost)
      throws IOException {
    Files.writeString(folder.resolve(file), Plot.draw(title, results, cost));
  }

  /** Prints how far each series strays from a constant multiple of log_B n. */
  private static void reportGrowth(PrintWriter out, List<Result> results) {
    Map<String, List<Result>> series =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    r -> r.shooter() + ", " + r.workload() + ", " + r.blockSize() + " bytes",
                    LinkedHashMap::new,
                    Collectors.toList()));
    series.forEach(
        (name, rows) ->
            out.printf(
                "%s, per log_B n: query %s, update %s%n",
                name, spread(rows, Result::queryReads), spread(rows, Result::updateTransfers)));
  }

  private static String spread(List<Result> rows, ToDoubleFunction<Result> cost) {
    DoubleSummaryStatistics range =
        rows.stream().mapToDouble(r -> cost.applyAsDouble(r) / r.logBn()).summaryStatistics();
    return String.format(
        Locale.ROOT,
        "%.2f to %.2f (factor %.2f)",
        range.getMin(),
        range.getMax(),
        range.getMax() / range.getMin());
  }
}
