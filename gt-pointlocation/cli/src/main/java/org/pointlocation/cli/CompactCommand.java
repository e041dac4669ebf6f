package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.Salvage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pointlocation compact}. */
@Command(
    description = "Rewrite a store without the space that edits have freed.",
    footer = {
      "  pointlocation compact zones.mapdb",
      "  pointlocation compact damaged.mapdb --salvage zones.mapdb"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompactCommand extends Subcommand {
  @Parameters(
      paramLabel = "STORE",
      description = "The store file. No other process may have it open.")
  private Path store;

  @Option(
      names = "--salvage",
      paramLabel = "NEW_STORE",
      description =
          "Leave a damaged STORE as it is, write its readable features to a new store, and list the others.")
  private @Nullable Path salvage;

  private @Nullable IOException listFailure;

  CompactCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    if (salvage != null) {
      salvageTo(salvage);
      return;
    }
    var sizes = Maintenance.compact(LayerNames.existing(store));
    console.say(
        "compacted %s from %s to %s"
            .formatted(
                store,
                Messages.count(sizes.bytesBefore(), "byte"),
                Messages.count(sizes.bytesAfter(), "byte")));
  }

  private void salvageTo(Path target) throws IOException {
    Salvage result = Maintenance.salvage(LayerNames.existing(store), target, this::list);
    result.warnings().forEach(console::warn);
    console.say(
        "salvaged %s in %s from %s into %s; %s lost"
            .formatted(
                Messages.count(result.kept(), "feature"),
                Messages.count(result.layers(), "layer"),
                store,
                target,
                Messages.count(result.lost(), "feature")));
    if (listFailure != null) {
      throw listFailure;
    }
  }

  private void list(Salvage.Loss loss) {
    Envelope box = loss.bounds();
    String what = loss.id() == null ? "a feature with its id" : "feature '" + loss.id() + "'";
    String where =
        box == null
            ? ""
            : ", within %s,%s,%s,%s"
                .formatted(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    try {
      console.print("Layer '" + loss.layer() + "': lost " + what + where + "\n");
    } catch (IOException e) {
      // A closed pipe must not cost the salvage.
      listFailure = e;
    }
  }
}
