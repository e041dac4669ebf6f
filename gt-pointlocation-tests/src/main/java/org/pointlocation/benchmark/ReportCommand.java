package org.pointlocation.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.pointlocation.benchmark.report.Report;
import org.pointlocation.benchmark.report.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reports again, without measuring. */
@Command(
    name = "report",
    description =
        "Prints all stored figures, and rewrites the manual's tables and plots from them.")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "PAGE",
      description = "The page (default: the manual's).")
  Path page = manualPage();

  static Path manualPage() {
    return Path.of(System.getProperty("pointlocation.root", ""), "src-docs", "performance.md");
  }

  @Override
  public Integer call() throws IOException {
    Results results = Report.stored(page);
    Report.rewrite(page, results);
    spec.commandLine().getOut().println(Report.text(results));
    return ExitCode.OK;
  }
}
