package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.store.CheckReport;
import org.pointlocation.store.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pointlocation check}. */
@Command(
    description = "Verify every checksum and every structure of a store.",
    footer = "  pointlocation check zones.mapdb")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "STORE", description = "The store file. It is not changed.")
  private Path store;

  CheckCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    CheckReport report = Maintenance.check(LayerNames.existing(store));
    for (CheckReport.Problem problem : report.problems()) {
      console.print(problem + "\n");
    }
    if (!report.isSound()) {
      throw new InputException(
          "%s is damaged: %s. Restore a backup, or keep what is readable with compact --salvage."
              .formatted(store, Messages.count(report.problems().size(), "problem")));
    }
    console.print(
        "%s is sound: %s, %s, %s\n"
            .formatted(
                store,
                Messages.count(report.layers(), "layer"),
                Messages.count(report.features(), "feature"),
                Messages.count(report.blocks(), "block")));
  }
}
