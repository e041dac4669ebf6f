package org.pointlocation.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.measure.Measure;
import org.pointlocation.benchmark.measure.Pace;
import org.pointlocation.benchmark.measure.Run;
import org.pointlocation.benchmark.report.Report;
import org.pointlocation.benchmark.report.Results;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures, cross-checks, and reports. */
@Command(
    name = "run",
    description =
        "Measures the store and its peers, compares their answers, and rewrites the manual's tables and plots.")
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--data",
      split = ",",
      paramLabel = "NAME",
      description = "Some of: ${COMPLETION-CANDIDATES}.")
  List<DataSet> data = List.of(DataSet.values());

  @Option(
      names = "--measures",
      split = ",",
      paramLabel = "NAME",
      description = "Some of: ${COMPLETION-CANDIDATES}.")
  List<Measure> measures = List.of(Measure.values());

  @Option(
      names = "--engines",
      split = ",",
      paramLabel = "NAME",
      description = "Some of: ${COMPLETION-CANDIDATES}. The first always runs.")
  List<Engine> engines = List.of(Engine.values());

  @Option(names = "--scale", description = "The share of each data set's features (default: 1).")
  double scale = 1;

  @Option(
      names = "--millis",
      description = "The length of an iteration (default: ${DEFAULT-VALUE}).")
  int millis = 200;

  @Option(
      names = "--rounds",
      description = "The iterations of which a rate is the mean (default: ${DEFAULT-VALUE}).")
  int rounds = 4;

  @Option(
      names = "--commits",
      description =
          "The most commits while a tenth of the parcels is edited (default: ${DEFAULT-VALUE}).")
  int commits = 1000;

  @Option(names = "--scratch", paramLabel = "FOLDER", description = "Where the layers are stored.")
  Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(
      names = "--manual",
      paramLabel = "PAGE",
      description =
          "The page to rewrite. Without it, a run with --engines, --measures or --scale only prints.")
  @Nullable Path manual;

  @Override
  public Integer call() throws IOException {
    if (!(scale > 0) || millis < 1 || rounds < 1 || commits < 1) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--scale, --millis, --rounds and --commits must be positive");
    }
    PrintWriter err = spec.commandLine().getErr();
    Path page = page();
    if (page != null) {
      Report.checkPage(page);
    }
    Pace pace = new Pace(Duration.ofMillis(millis), rounds);
    Run run =
        new Run(
            new Run.Plan(withCompanions(), installedEngines(err), scale, pace, commits, scratch),
            err);
    String conditions = conditions();
    Set<DataSet> layers = EnumSet.copyOf(data);
    for (DataSet layer : layers) {
      run.measure(layer);
      Results results = new Results(conditions, run.figures());
      if (page != null && layers.size() < DataSet.values().length) {
        Report.amend(page, results);
      } else if (page != null && !run.figures().isEmpty()) {
        Report.rewrite(page, results);
      }
    }
    if (page != null) {
      err.println("Rewrote " + page);
    }
    spec.commandLine().getOut().println(Report.text(new Results(conditions, run.figures())));
    run.failures().forEach(failure -> err.println("FAILED: " + failure));
    return run.failures().isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  /** What tells this run from any other. */
  private String conditions() throws IOException {
    return String.format(
        Locale.ROOT,
        "%tF %<tR UTC, %s, %d rounds of %d ms, at most %,d commits%s",
        LocalDateTime.now(ZoneOffset.UTC),
        Results.machine(),
        rounds,
        millis,
        commits,
        scale == 1 ? "" : ", at scale " + scale);
  }

  private @Nullable Path page() {
    boolean representative =
        scale == 1
            && engines.containsAll(List.of(Engine.values()))
            && measures.containsAll(List.of(Measure.values()));
    return manual == null && representative ? ReportCommand.manualPage() : manual;
  }

  private Set<Measure> withCompanions() {
    Set<Measure> all = EnumSet.copyOf(measures);
    measures.forEach(measure -> all.addAll(measure.companions()));
    return all;
  }

  private Set<Engine> installedEngines(PrintWriter err) {
    Set<Engine> installed = EnumSet.of(Engine.POINTLOCATION);
    for (Engine engine : engines) {
      if (engine.isInstalled()) {
        installed.add(engine);
      } else {
        err.println(engine.label() + " is not installed, and is left out.");
      }
    }
    return installed;
  }
}
