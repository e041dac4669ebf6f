package org.pointlocation.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerSync;
import org.pointlocation.cli.layer.RemovalLimit;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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

  @Option(names = "--dry-run", description = "List what would change, as CSV, and store nothing.")
  private boolean dryRun;

  @Option(
      names = "--max-removed",
      paramLabel = "N|P%",
      converter = Limit.class,
      description =
          "The most features, or percent of the layer's, that may go or lose their polygons.")
  private @Nullable RemovalLimit limit;

  @Option(names = "--add-attributes", description = "Add the source's new attributes to the layer.")
  private boolean addAttributes;

  @Mixin private SourceArguments source = new SourceArguments();

  /** Reads a count or a share. */
  static final class Limit implements ITypeConverter<RemovalLimit> {
    @Override
    public RemovalLimit convert(String text) {
      try {
        return RemovalLimit.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  SyncCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    new LayerSync(
            source.options(idField),
            source.store,
            layer,
            source.writeWait,
            limit,
            dryRun,
            addAttributes)
        .run(console);
  }
}
