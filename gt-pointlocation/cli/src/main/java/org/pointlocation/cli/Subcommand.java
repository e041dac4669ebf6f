package org.pointlocation.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.pointlocation.cli.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/**
 * The base of the commands. It gives each the console, and exits with 0 unless the command throws;
 * {@link Main} turns what is thrown into a message and a status.
 */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class Subcommand implements Callable<Integer> {
  final Console console;

  Subcommand(Console console) {
    this.console = console;
  }

  abstract void run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    run();
    return ExitCode.OK;
  }
}
