package org.pointlocation.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.layer.LayerImport;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.geotools.PointLocationDataStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pointlocation index}. */
@Command(
    description = "Index a layer's attributes, or list or drop their indexes.",
    footer = {
      "  pointlocation index parcels.mapdb number owner",
      "  pointlocation index parcels.mapdb --drop owner"
    })
final class IndexCommand extends Subcommand {
  @Mixin private StoreArguments target = new StoreArguments();

  @Parameters(
      index = "1..*",
      paramLabel = "ATTRIBUTE",
      description = "The attributes. Without any, the indexed ones are listed.")
  private List<String> attributes = new ArrayList<>();

  @Option(names = "--drop", description = "Remove the indexes of the attributes.")
  private boolean drop;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      converter = SourceArguments.Seconds.class,
      description = "How long to wait while another process writes to the store (default: 60).")
  private Duration writeWait = LayerImport.DEFAULT_WAIT;

  IndexCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    String layer = LayerNames.choose(target.store, target.layer);
    if (attributes.isEmpty() && drop) {
      throw new InputException("name the attributes whose indexes are to be dropped");
    }
    try (PointLocationDataStore data =
        attributes.isEmpty()
            ? PointLocationDataStore.openReadOnly(target.store)
            : PointLocationDataStore.open(target.store, writeWait)) {
      for (String attribute : attributes) {
        if (drop) {
          data.dropIndex(layer, attribute);
        } else {
          data.createIndex(layer, attribute);
        }
        console.say(
            (drop ? "dropped the index of %s in %s" : "indexed %s in %s")
                .formatted(attribute, layer));
      }
      if (attributes.isEmpty()) {
        List<String> indexed = data.indexedAttributes(layer);
        console.say(
            indexed.isEmpty()
                ? layer + " has no indexed attributes"
                : "indexed in " + layer + ": " + String.join(", ", indexed));
      }
    }
  }
}
