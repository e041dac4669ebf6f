package org.pointlocation.cli;

import java.nio.file.Path;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.store.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pointlocation compact}. */
@Command(
    description = "Rewrite a store without the space that edits have freed.",
    footer = "  pointlocation compact zones.mapdb")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompactCommand extends Subcommand {
  @Parameters(
      paramLabel = "STORE",
      description = "The store file. No other process may have it open.")
  private Path store;

  CompactCommand(Console console) {
    super(console);
  }

  @Override
  void run() {
    var sizes = Maintenance.compact(LayerNames.existing(store));
    console.say(
        "compacted %s from %s to %s"
            .formatted(
                store,
                Messages.count(sizes.bytesBefore(), "byte"),
                Messages.count(sizes.bytesAfter(), "byte")));
  }
}
