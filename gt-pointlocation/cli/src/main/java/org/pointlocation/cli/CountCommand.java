package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerExport;
import org.pointlocation.cli.points.AskedLayers;
import org.pointlocation.cli.points.CountedLayer;
import org.pointlocation.cli.points.PointCount;
import org.pointlocation.cli.points.PointTable;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Boundary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code pointlocation count}. */
@Command(
    description = "Count the points in each polygon, and sum their columns.",
    customSynopsis = "pointlocation count [OPTIONS] STORE --points FILE",
    footer = {
      "  pointlocation count counties.mapdb --points stores.csv --sum revenue",
      "  pointlocation count zones.mapdb --points trips.csv --output trips.gpkg"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CountCommand extends Subcommand {
  @Spec private CommandSpec command;
  @Mixin private StoreArguments target;

  @Option(
      names = "--sum",
      paramLabel = "COLUMN",
      description = "Add up this column of the points. It may be repeated.")
  private List<String> sums = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the polygons with their counts, as export does, in place of CSV.")
  private @Nullable Path output;

  @Option(names = "--replace", description = "Write over the --output if it exists.")
  private boolean replace;

  @Option(
      names = "--boundary",
      paramLabel = "RULE",
      description = "Who gets a point on an edge: one polygon (the default), all, or none.")
  private Boundary rule = Boundary.ONE;

  @Mixin private MatchOptions matching;
  @Mixin private PointOptions points;

  @Option(
      names = "--spreadsheet-safe",
      description = "Put an apostrophe before cells that a spreadsheet would run as formulas.")
  private boolean spreadsheetSafe;

  CountCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    Path file = points.file;
    if (file == null) {
      throw new ParameterException(command.commandLine(), "give --points FILE");
    }
    points.check();
    Question question = new Question(rule, matching.nearest(), matching.within(), false, true);
    List<String> layer = target.layer == null ? List.of() : List.of(target.layer);
    try (AskedLayers asked = matching.open(target.store, layer, question, console)) {
      if (output == null) {
        count(asked, file)
            .print(spreadsheetSafe ? CsvStyle.SPREADSHEET_SAFE : CsvStyle.PLAIN, console);
      } else {
        new LayerExport(target.store, target.layer, output, replace)
            .run(stored -> count(asked, file).withShapes(stored), console);
      }
    }
  }

  private CountedLayer count(AskedLayers asked, Path file) throws IOException {
    try (PointTable table = points.open(file, console)) {
      return new PointCount(points.matcher(asked, table.crs(), false), table, sums).run(console);
    }
  }
}
