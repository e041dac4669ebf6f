package org.pointlocation.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerSync;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pointlocation sync}. */
@Command(
    description = "Make a layer equal to a file, touching only what differs.",
    footer = "  pointlocation sync zones-2027.geojson zones.mapdb --id-field code")
final class SyncCommand extends Subcommand {
  @Option(
      names = "--id-field",
      paramLabel = "FIELD",
      required = true,
      description = "The attribute that identifies features, as on import. Required.")
  private @Nullable String idField;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer, if the store has several.")
  private @Nullable String layer;

  @Mixin private SourceArguments source = new SourceArguments();

  SyncCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    new LayerSync(source.options(idField), source.store, layer, source.writeWait).run(console);
  }
}
