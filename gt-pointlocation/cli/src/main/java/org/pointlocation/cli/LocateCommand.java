package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.TargetFile;
import org.pointlocation.cli.points.AskedLayers;
import org.pointlocation.cli.points.ParquetAnswers;
import org.pointlocation.cli.points.PointLookup;
import org.pointlocation.cli.points.PointMatcher;
import org.pointlocation.cli.points.PointTable;
import org.pointlocation.cli.points.WrittenPoint;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Boundary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pointlocation locate}. */
@Command(
    description = "Find the polygons that hold a point, or each point of a table.",
    customSynopsis = "pointlocation locate [OPTIONS] STORE (X Y | --points FILE)",
    footer = {
      "  pointlocation locate counties.mapdb -104.99 39.74",
      "  pointlocation locate zones.mapdb --points sites.csv > answers.csv",
      "  pointlocation locate countries.mapdb --points ships.csv --nearest 20km",
      "  cat gps.csv | pointlocation locate city.mapdb --points - --points-crs 4326"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class LocateCommand extends Subcommand {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "STORE", description = "The store file.")
  private Path store;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "X",
      description = "The easting or longitude, or a whole point such as -87.63,41.88.")
  private @Nullable String x;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "Y",
      description = "The northing or latitude. With letters, as in 41.88N 87.63W, any order does.")
  private @Nullable String y;

  /** The rest of a point that has spaces and no quotes around it. */
  @Parameters(index = "3..*", hidden = true)
  private List<String> moreWords = new ArrayList<>();

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer, if the store has several. Repeat it to ask more than one.")
  private List<String> layers = new ArrayList<>();

  @Option(
      names = "--boundary",
      paramLabel = "RULE",
      description =
          "Who gets a point on an edge: all polygons that touch it (the default), none, or one.")
  private Boundary rule = Boundary.ALL;

  @Mixin private MatchOptions matching;

  @Option(names = "--border-distance", description = "Add the distance to the polygon's border.")
  private boolean borderDistance;

  @Mixin private PointOptions points;

  @Option(
      names = "--spreadsheet-safe",
      description = "Put an apostrophe before cells that a spreadsheet would run as formulas.")
  private boolean spreadsheetSafe;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the answers for --points to a .parquet file, in place of CSV.")
  private @Nullable Path output;

  @Option(names = "--replace", description = "Write over the --output if it exists.")
  private boolean replace;

  @Option(names = "--stats", description = "Report the index blocks that a lookup touches.")
  private boolean statistics;

  LocateCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    Path file = points.file;
    if ((file == null) == (x == null)) {
      throw new ParameterException(command.commandLine(), "give either X and Y, or --points FILE");
    }
    points.check();
    TargetFile target = output == null ? null : target(output);
    WrittenPoint typed = file == null ? typed() : null;
    Question question =
        new Question(rule, matching.nearest(), matching.within(), borderDistance, false);
    try (AskedLayers asked = matching.open(store, layers, question, console)) {
      CsvStyle style = spreadsheetSafe ? CsvStyle.SPREADSHEET_SAFE : CsvStyle.PLAIN;
      if (typed != null) {
        new PointLookup(points.matcher(asked, typed.crs(), statistics), style)
            .answer(typed, console);
      } else if (file != null) {
        try (PointTable table = points.open(file, console)) {
          PointMatcher matcher = points.matcher(asked, table.crs(), statistics);
          if (target == null) {
            new PointLookup(matcher, style).answer(table, console);
          } else {
            new ParquetAnswers(matcher, table).write(target, points.crs, console);
          }
        }
      }
    }
  }

  private WrittenPoint typed() {
    List<String> words =
        Stream.concat(Stream.of(x, y).filter(Objects::nonNull), moreWords.stream()).toList();
    try {
      return WrittenPoint.typed(words, points.decimalMark);
    } catch (InputException e) {
      throw new ParameterException(
          command.commandLine(),
          words.size() == 2
              ? e.getMessage()
              : e.getMessage() + "; give either X and Y, or --points FILE",
          e);
    }
  }

  private TargetFile target(Path path) throws IOException {
    TargetFile target = new TargetFile(path, replace);
    if (points.file == null || !target.hasExtension("(geo)?parquet")) {
      throw new ParameterException(
          command.commandLine(), "--output needs --points, and a name that ends in .parquet");
    }
    target.requireFree(store);
    return target;
  }
}
