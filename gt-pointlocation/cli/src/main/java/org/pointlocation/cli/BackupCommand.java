package org.pointlocation.cli;

import java.nio.file.Path;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.store.Maintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pointlocation backup}. */
@Command(
    description = "Copy the latest commit of a store to a new file.",
    footer = "  pointlocation backup zones.mapdb zones-monday.mapdb")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackupCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "STORE", description = "The store file.")
  private Path store;

  @Parameters(index = "1", paramLabel = "COPY", description = "The new file, which is a store too.")
  private Path copy;

  BackupCommand(Console console) {
    super(console);
  }

  @Override
  void run() {
    var backup = Maintenance.backup(LayerNames.existing(store), copy);
    console.say(
        "copied commit %s of %s to %s (%s)"
            .formatted(backup.commit(), store, copy, Messages.count(backup.bytes(), "byte")));
  }
}
