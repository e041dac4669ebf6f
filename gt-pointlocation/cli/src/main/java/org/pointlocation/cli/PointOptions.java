package org.pointlocation.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.points.AskedLayers;
import org.pointlocation.cli.points.CoordinateColumns;
import org.pointlocation.cli.points.DecimalMark;
import org.pointlocation.cli.points.PointMatcher;
import org.pointlocation.cli.points.PointTable;
import org.pointlocation.cli.source.SourceFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** How points are read, as a picocli mixin of {@code locate} and {@code count}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PointOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description =
          "A table with a header (CSV or .xlsx), a layer of points in a format of import, or - for standard input.")
  @Nullable Path file;

  @Option(
      names = "--points-crs",
      paramLabel = "CODE",
      description = "The points' CRS (default: the file's, else the first layer's).")
  @Nullable String crs;

  @Mixin private GridOptions grids = new GridOptions();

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
      names = "--geometry-column",
      paramLabel = "NAME",
      description = "The column that holds whole points, as WKT or as east and north.")
  private @Nullable String geometryColumn;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The table's decimal mark: point or comma.")
  @Nullable DecimalMark decimalMark;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of the table.")
  private @Nullable Charset encoding;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The sheet or table of points, if the file has several.")
  private @Nullable String table;

  /** Refuses options that do not go together. */
  void check() {
    if ((xColumn == null) != (yColumn == null)) {
      throw new ParameterException(command.commandLine(), "give both --x-column and --y-column");
    }
    if (xColumn != null && geometryColumn != null) {
      throw new ParameterException(
          command.commandLine(), "give --geometry-column, or --x-column and --y-column");
    }
  }

  /** Prepares the layers for points that state a CRS of their own, or none. */
  PointMatcher matcher(AskedLayers layers, @Nullable String statedCrs, boolean withStatistics)
      throws IOException {
    return layers.from(crs, statedCrs, grids.files, withStatistics);
  }

  /** Opens a file of points, or standard input for {@code -}, at its header. */
  PointTable open(Path points, Console console) throws IOException {
    boolean piped = points.toString().equals("-");
    String label = piped ? "standard input" : points.toString();
    return PointTable.open(
        new SourceFile(
            points, label, encoding, table, null, console::warn, SourceFile.Reading.POINTS),
        piped ? console.in() : null,
        geometryColumn == null
            ? new CoordinateColumns(xColumn, yColumn)
            : new CoordinateColumns(geometryColumn, geometryColumn),
        decimalMark);
  }
}
