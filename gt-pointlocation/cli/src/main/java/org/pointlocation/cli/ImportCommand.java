package org.pointlocation.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerImport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pointlocation import}. */
@Command(
    description = "Load a polygon file as a layer. A missing store is created.",
    footer = {
      "  pointlocation import zones.geojson zones.mapdb --id-field code",
      "  pointlocation import parcels.zip city.mapdb --crs EPSG:2056 --replace",
      "  pointlocation import admin.gpkg city.mapdb --table districts"
    })
final class ImportCommand extends Subcommand {
  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer's name (default: the source's).")
  private @Nullable String layer;

  @Option(
      names = "--id-field",
      paramLabel = "FIELD",
      description =
          "The attribute that identifies features (default: the source's own ids, else 1, 2, 3).")
  private @Nullable String idField;

  @Option(names = "--replace", description = "Replace a layer of the same name.")
  private boolean replace;

  @Option(
      names = "--multi",
      description = "Store each Polygon as a MultiPolygon, for clients that want one type.")
  private boolean multi;

  @Option(
      names = "--index",
      paramLabel = "ATTRIBUTE",
      description = "Index an attribute, for lookups and sorting by it. May be repeated.")
  private List<String> indexes = new ArrayList<>();

  @Mixin private SourceArguments source = new SourceArguments();

  ImportCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    new LayerImport(
            source.options(idField), source.store, layer, replace, multi, indexes, source.writeWait)
        .run(console);
  }
}
