package org.pointlocation.cli.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.csv.WktTableSource;
import org.pointlocation.cli.format.flatgeobuf.FlatGeobufSource;
import org.pointlocation.cli.format.geojson.GeoJsonSource;
import org.pointlocation.cli.format.geopackage.GeoPackageSource;
import org.pointlocation.cli.format.json.JsonDialect;
import org.pointlocation.cli.format.shapefile.ShapefileSource;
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
          "geojson",
          "json",
          "geojsonl",
          "geojsons",
          "geojsonseq",
          "jsonl",
          "ndjson",
          "csv",
          "tsv");

  private static final Set<String> TABLE_EXTENSIONS = Set.of("csv", "tsv", "tab", "txt");
  private static final Set<String> SHAPEFILE_PARTS = Set.of("dbf", "shx", "prj", "cpg");
  private static final int SIGNATURE_BYTES = 16;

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
      throw new InputException("this is a folder. Name a file in it.");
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
    if (signature.startsWith("SQLite format 3") || extension.equals("gpkg")) {
      return new GeoPackageSource(file);
    }
    if (file.table() != null) {
      file.warn("--table is ignored, since the file holds only one layer");
    }
    if (extension.equals("shp")) {
      return new ShapefileSource(file);
    }
    if (signature.startsWith("fgb\3") || extension.equals("fgb")) {
      return new FlatGeobufSource(file);
    }
    if (TABLE_EXTENSIONS.contains(extension)
        || (file.geometryColumn() != null && !JsonDialect.startsLikeJson(file))) {
      return new WktTableSource(file);
    }
    if (EXTENSIONS.contains(extension) || JsonDialect.startsLikeJson(file)) {
      return new GeoJsonSource(file);
    }
    throw new InputException(
        "the format is not known. Sources are Shapefile (.shp, .zip), GeoPackage (.gpkg), GeoJSON"
            + " (.geojson, .geojsonl), FlatGeobuf (.fgb) and CSV with WKT (.csv).");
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
