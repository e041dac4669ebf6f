package org.pointlocation.cli;

import java.io.IOException;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.StoreReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pointlocation info}. */
@Command(
    description = "Describe a store's layers and their indexes.",
    footer = {
      "  pointlocation info zones.mapdb",
      "  pointlocation info zones.mapdb --flaws > flaws.csv"
    })
final class InfoCommand extends Subcommand {
  @Mixin private StoreArguments target = new StoreArguments();

  @Option(names = "--json", description = "Write JSON.")
  private boolean json;

  @Option(
      names = "--flaws",
      description =
          "List the features that overlap, are invalid or seem to cross the antimeridian, with a coordinate each.")
  private boolean flaws;

  InfoCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    StoreReport report = new StoreReport(target.store, target.layer, flaws);
    if (json) {
      console.print(report.asJson());
    } else {
      console.print(flaws ? report.flawsAsCsv() : report.asText());
    }
  }
}
