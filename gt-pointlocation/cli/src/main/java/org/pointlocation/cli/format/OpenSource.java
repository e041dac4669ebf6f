package org.pointlocation.cli.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.csv.WktTableSource;
import org.pointlocation.cli.format.esrijson.EsriJsonSource;
import org.pointlocation.cli.format.flatgeobuf.FlatGeobufSource;
import org.pointlocation.cli.format.geojson.GeoJsonSource;
import org.pointlocation.cli.format.geopackage.GeoPackageSource;
import org.pointlocation.cli.format.geoparquet.GeoParquetSource;
import org.pointlocation.cli.format.json.JsonDialect;
import org.pointlocation.cli.format.parquet.ParquetFile;
import org.pointlocation.cli.format.shapefile.ShapefileSource;
import org.pointlocation.cli.format.topojson.TopoJsonSource;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;

/**
 * Opens a polygon file with the reader of its format. A zip archive or a pipe is first copied to
 * temporary files, which closing deletes.
 */
public final class OpenSource implements Closeable {
  /** The extensions that name a source. */
  static final Set<String> EXTENSIONS =
      Set.of(
          "shp",
          "gpkg",
          "fgb",
          "parquet",
          "geoparquet",
          "geojson",
          "json",
          "geojsonl",
          "geojsons",
          "geojsonseq",
          "topojson",
          "esrijson",
          "jsonfg",
          "jsonl",
          "ndjson",
          "csv",
          "tsv");

  private static final Set<String> TABLE_EXTENSIONS = Set.of("csv", "tsv", "tab", "txt");
  private static final Set<String> SHAPEFILE_PARTS = Set.of("dbf", "shx", "prj", "cpg");
  private static final String SQLITE = "SQLite format 3";
  private static final String GZIP = "\u001F\u008B";

  /** Enough to reach the root element of XML. */
  private static final int SIGNATURE_BYTES = 1024;

  private final TemporaryFolder temporary = new TemporaryFolder();
  private final PolygonSource source;

  /**
   * Opens a file by its signature or, for text, by its extension and first character.
   *
   * @throws InputException if it is missing or of no known format
   */
  public OpenSource(SourceFile file) throws IOException {
    if (!Files.exists(file.path())) {
      throw new InputException(file.label() + ": no such file");
    }
    try {
      source = open(file);
    } catch (InputException | IOException e) {
      temporary.close();
      throw new InputException(Messages.reason(e), e).at(file.label());
    }
  }

  /** The features. */
  public PolygonSource source() {
    return source;
  }

  private PolygonSource open(SourceFile given) throws IOException {
    if (Files.isDirectory(given.path())) {
      String format = UnreadFormats.named(String.valueOf(given.path().getFileName()));
      throw format == null
          ? new InputException("this is a folder. Name a file in it.")
          : UnreadFormats.refusal(format, given.path().toString());
    }
    SourceFile file = Files.isRegularFile(given.path()) ? given : spool(given);
    if (signature(file).startsWith("PK")) {
      file = ZipArchive.extract(file, temporary.path());
    }
    String signature = signature(file);
    String extension = SourceFile.extension(String.valueOf(file.path().getFileName()));
    if (signature.isEmpty()) {
      throw new InputException("the file is empty");
    }
    if (SHAPEFILE_PARTS.contains(extension)) {
      throw new InputException("this is one part of a Shapefile. Name the .shp file.");
    }
    PolygonSource known = reader(file, signature, extension);
    if (known != null) {
      return known;
    }
    String format = unread(signature, extension);
    if (format != null) {
      throw UnreadFormats.refusal(
          format, (signature.startsWith(GZIP) ? "/vsigzip/" : "") + given.path());
    }
    throw new InputException(
        "the format is not known. Sources are Shapefile, GeoPackage, GeoParquet, FlatGeobuf,"
            + " GeoJSON, TopoJSON, Esri JSON and CSV. GDAL's ogr2ogr converts most others.");
  }

  private @Nullable PolygonSource reader(SourceFile file, String signature, String extension)
      throws IOException {
    if (signature.startsWith(SQLITE) || extension.equals("gpkg")) {
      return GeoPackageSource.isOtherDatabase(file.path()) ? null : new GeoPackageSource(file);
    }
    if (extension.equals("shp")) {
      return new ShapefileSource(single(file));
    }
    if (signature.startsWith(ParquetFile.SIGNATURE) || extension.endsWith("parquet")) {
      return new GeoParquetSource(single(file), new ParquetFile(file.path()));
    }
    if (signature.startsWith("fgb\3") || extension.equals("fgb")) {
      return new FlatGeobufSource(single(file));
    }
    if (unread(signature, extension) != null && !signature.matches("(?s)\\s*[{\\[].*")) {
      return null;
    }
    if (TABLE_EXTENSIONS.contains(extension)
        || (file.geometryColumn() != null && !JsonDialect.startsLikeJson(file))) {
      return new WktTableSource(single(file));
    }
    return EXTENSIONS.contains(extension) || JsonDialect.startsLikeJson(file) ? json(file) : null;
  }

  private static @Nullable String unread(String signature, String extension) {
    return signature.startsWith(SQLITE)
        ? "a SQLite database"
        : UnreadFormats.of(signature, extension);
  }

  private PolygonSource json(SourceFile file) throws IOException {
    return switch (JsonDialect.of(file)) {
      case GEOJSON -> new GeoJsonSource(single(file));
      case ESRI -> new EsriJsonSource(single(file));
      case TOPOJSON -> new TopoJsonSource(file, temporary.path());
    };
  }

  private static SourceFile single(SourceFile file) {
    if (file.table() != null) {
      file.warn("--table is ignored, since the file holds only one layer");
    }
    return file;
  }

  /** A source is read twice, so what comes through a pipe is kept in a file. */
  private SourceFile spool(SourceFile pipe) throws IOException {
    Path copy = temporary.path().resolve(String.valueOf(pipe.path().getFileName()));
    try (InputStream in = Files.newInputStream(pipe.path())) {
      Files.copy(in, copy);
    }
    return pipe.standIn(copy, pipe.label(), pipe.table());
  }

  private static String signature(SourceFile file) throws IOException {
    try (InputStream in = Files.newInputStream(file.path())) {
      return new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  @Override
  public void close() throws IOException {
    temporary.close();
  }
}
