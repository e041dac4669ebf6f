package org.pointlocation.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.TemporaryFolder;
import org.pointlocation.benchmark.measure.CommitTrial;
import org.pointlocation.benchmark.measure.Commits;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a {@link CommitTrial} in this JVM, where a profiler can watch it. */
@Command(
    name = "commits",
    description =
        "Loads parcels under this JVM's heap limit, edits them a hundred to a commit, and sets the longest commit beside the load.")
final class CommitsCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "PARCELS", arity = "1..*", description = "The size of each layer.")
  List<Integer> sizes = List.of();

  @Option(
      names = "--edited",
      paramLabel = "SHARE",
      description = "The share of the parcels to edit (default: ${DEFAULT-VALUE}).")
  double edited = CommitTrial.EDITED;

  @Option(
      names = "--overlapping",
      paramLabel = "SHARE",
      description = "The share of the edits that overlap a neighbour (default: ${DEFAULT-VALUE}).")
  double overlapping = CommitTrial.OVERLAPPING;

  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "Where the store is kept meanwhile.")
  Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Override
  public Integer call() throws IOException {
    if (!(edited > 0 && edited <= 1 && overlapping >= 0 && overlapping <= 1)
        || sizes.stream().anyMatch(size -> size < 1)) {
      throw new ParameterException(
          spec.commandLine(), "Shares lie between 0 and 1, and some parcels must be edited");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println("Heap limit: " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
    for (int size : sizes) {
      try (TemporaryFolder folder = new TemporaryFolder(scratch)) {
        CommitTrial.Outcome outcome =
            CommitTrial.run(StoreSubject.fileIn(folder.path()), size, edited, overlapping);
        Commits commits = outcome.commits();
        out.printf(
            Locale.ROOT,
            "%,d parcels: load %.2f s; %,d commits: median %.1f ms, p99 %.1f ms, longest %.1f ms"
                + " (number %d), %.2f%% of the load; file after / before %.2f%n",
            size,
            outcome.loadSeconds(),
            commits.count(),
            commits.millis(0.5),
            commits.millis(0.99),
            commits.longestMillis(),
            commits.longest(),
            commits.longestMillis() / 10 / outcome.loadSeconds(),
            outcome.growth());
      }
    }
    return ExitCode.OK;
  }
}
