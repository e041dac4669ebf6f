package org.pointlocation.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.cli.layer.PointTransform;
import org.pointlocation.cli.points.CoordinateColumns;
import org.pointlocation.cli.points.DecimalMark;
import org.pointlocation.cli.points.PointLookup;
import org.pointlocation.cli.points.PointTable;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.TextInput;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;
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
      "  cat gps.csv | pointlocation locate city.mapdb --points - --points-crs 4326"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class LocateCommand extends Subcommand {
  @Spec private CommandSpec command;
  @Mixin private StoreArguments target;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "X",
      description = "The easting or longitude.")
  private @Nullable String x;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "Y",
      description = "The northing or latitude.")
  private @Nullable String y;

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "A table of points with a header, or - for standard input.")
  private @Nullable Path points;

  @Option(
      names = "--boundary",
      paramLabel = "RULE",
      description =
          "Who gets a point on an edge: all polygons that touch it (the default), none, or one.")
  private Boundary rule = Boundary.ALL;

  @Option(
      names = "--points-crs",
      paramLabel = "CODE",
      description = "The points' CRS (default: the layer's).")
  private @Nullable String pointsCrs;

  @Option(
      names = "--x-column",
      paramLabel = "NAME",
      description = "The column of eastings or longitudes.")
  private @Nullable String xColumn;

  @Option(
      names = "--y-column",
      paramLabel = "NAME",
      description = "The column of northings or latitudes.")
  private @Nullable String yColumn;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The table's decimal mark: point or comma.")
  private @Nullable DecimalMark decimalMark;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of the table.")
  private @Nullable Charset encoding;

  @Option(
      names = "--spreadsheet-safe",
      description = "Put an apostrophe before cells that a spreadsheet would run as formulas.")
  private boolean spreadsheetSafe;

  @Option(names = "--stats", description = "Report the index blocks that a lookup touches.")
  private boolean statistics;

  LocateCommand(Console console) {
    super(console);
  }

  @Override
  void run() throws IOException {
    require(points == null ? y != null : x == null, "give either X and Y, or --points FILE");
    require((xColumn == null) == (yColumn == null), "give both --x-column and --y-column");
    List<String> cells = x == null || y == null ? List.of() : List.of(x, y);
    double[] point = cells.stream().mapToDouble(this::ordinate).toArray();
    String layer = LayerNames.choose(target.store, target.layer);
    try (Locator locator = Stores.openLocator(target.store, layer)) {
      CsvStyle style = spreadsheetSafe ? CsvStyle.SPREADSHEET_SAFE : CsvStyle.PLAIN;
      PointLookup lookup = new PointLookup(locator, rule, toLayer(locator), style, statistics);
      if (points == null) {
        lookup.answer(cells, point, console);
      } else {
        answerTable(lookup, points);
      }
    }
  }

  private UnaryOperator<double[]> toLayer(Locator locator) throws IOException {
    String code = locator.crsCode();
    if (pointsCrs == null
        || pointsCrs.equalsIgnoreCase(code)
        || ("EPSG:" + pointsCrs).equals(code)) {
      return locator.isNorthFirst() ? point -> new double[] {point[1], point[0]} : point -> point;
    }
    return PointTransform.toLayer(target.store, locator.layerName(), pointsCrs, console);
  }

  private void answerTable(PointLookup lookup, Path table) throws IOException {
    boolean piped = table.toString().equals("-");
    String label = piped ? "standard input" : table.toString();
    if (!piped && Files.isDirectory(table)) {
      throw new InputException(label + " is a folder");
    }
    InputStream in = piped ? console.in() : Files.newInputStream(table);
    try (Reader text = TextInput.open(in, label, encoding, console::warn)) {
      CoordinateColumns columns = new CoordinateColumns(xColumn, yColumn);
      lookup.answer(new PointTable(text, label, columns, decimalMark), console);
    }
  }

  private double ordinate(String text) {
    try {
      return PointTable.argument(text, decimalMark);
    } catch (InputException e) {
      throw new ParameterException(command.commandLine(), "the coordinate " + e.getMessage(), e);
    }
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
