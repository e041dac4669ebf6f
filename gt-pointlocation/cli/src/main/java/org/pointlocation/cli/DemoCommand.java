package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.format.TemporaryFolder;
import org.pointlocation.cli.sample.CountiesTour;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pointlocation demo}. */
@Command(
    description = "Load the US counties, locate some towns and move a border.",
    footer = {"  pointlocation demo", "  pointlocation demo --serve --port 8081"})
final class DemoCommand extends Subcommand {
  @Option(
      names = "--serve",
      description = "Then serve the counties as a map and a WFS, until Ctrl-C.")
  private boolean serve;

  @Mixin private ServerOptions server = new ServerOptions();

  DemoCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    try (TemporaryFolder folder = new TemporaryFolder()) {
      Path store = CountiesTour.run(folder.path(), console);
      if (serve) {
        ServeCommand.serve(store, server, console.err());
      }
    }
  }
}
