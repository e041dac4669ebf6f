package org.pointlocation.benchmark;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.pointlocation.benchmark.cost.CostBenchmark;
import org.pointlocation.benchmark.cost.SpaceBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of the benchmarks. */
@Command(
    name = "benchmark",
    description = "Measures gt-pointlocation beside its peers.",
    subcommands = {
      RunCommand.class,
      ReportCommand.class,
      ScaleCommand.class,
      CommitsCommand.class,
      DataCommand.class,
      CostBenchmark.class,
      SpaceBenchmark.class
    })
public final class Benchmark {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmark() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    System.exit(commandLine().setOut(out).execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmark())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof IOException)) {
                throw failure;
              }
              command.getErr().println(failure);
              return CommandLine.ExitCode.SOFTWARE;
            });
  }
}
