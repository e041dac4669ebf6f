package org.pointlocation.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.layer.LayerImport;
import org.pointlocation.cli.layer.SourceOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/**
 * The source file and the flags for reading it, as a picocli mixin of {@code import} and {@code
 * sync}.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SourceArguments {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description =
          "A Shapefile, GeoPackage, GeoParquet, FlatGeobuf, GeoJSON, TopoJSON, Esri JSON or CSV file, or a zip archive of one.")
  private Path source;

  @Parameters(index = "1", paramLabel = "STORE", description = "The store file.")
  Path store;

  @Option(
      names = "--crs",
      paramLabel = "CODE",
      description =
          "The source's CRS, whatever it states: a code or a .prj file. Nothing is reprojected.")
  private @Nullable String crs;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of the source's text.")
  private @Nullable Charset encoding;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "The table of a GeoPackage, object of TopoJSON or file of a zip archive to take.")
  private @Nullable String table;

  @Option(
      names = "--geometry-column",
      paramLabel = "NAME",
      description = "The geometry's column in a CSV or Parquet file; 'place' for that of JSON-FG.")
  private @Nullable String geometryColumn;

  @Option(
      names = "--strict",
      description = "Refuse arcs, open or short rings, points and lines, instead of warning.")
  private boolean strict;

  @Option(
      names = "--split-antimeridian",
      description = "Cut rings that jump across 180 degrees, and close those around a pole.")
  private boolean splitAntimeridian;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "How long to wait while another process writes to the store (default: 60).")
  Duration writeWait = LayerImport.DEFAULT_WAIT;

  /** Reads a whole number of seconds. */
  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("\\d{1,9}")) {
        throw new TypeConversionException("'" + text + "' is not a whole number of seconds");
      }
      return Duration.ofSeconds(Integer.parseInt(text));
    }
  }

  SourceOptions options(@Nullable String idField) {
    return new SourceOptions(
        source, idField, crs, encoding, table, geometryColumn, strict, splitAntimeridian);
  }
}
