package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pointlocation export}. */
@Command(
    description = "Write a layer as GeoJSON, GeoPackage or GeoParquet.",
    footer = {
      "  pointlocation export zones.mapdb zones.gpkg",
      "  pointlocation export city.mapdb parcels.geojson.gz --layer parcels"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
  @Mixin private StoreArguments source;

  @Parameters(
      index = "1",
      paramLabel = "TARGET",
      description = "A .geojson, .geojson.gz, .gpkg or .parquet file.")
  private Path target;

  @Option(names = "--replace", description = "Write over TARGET if it exists.")
  private boolean replace;

  ExportCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    new LayerExport(source.store, source.layer, target, replace).run(console);
  }
}
