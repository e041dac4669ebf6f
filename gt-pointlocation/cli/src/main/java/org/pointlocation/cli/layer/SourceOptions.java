package org.pointlocation.cli.layer;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.SourceFile.Reading;

/**
 * A source, and what the user said about reading it.
 *
 * @param path the file
 * @param idField the attribute whose values become the ids
 * @param crs the CRS, whatever the file says
 * @param encoding the encoding of the file's text
 * @param table the GeoPackage table or archive member
 * @param geometryColumn the column of geometry in a table
 * @param strict whether geometry that would be mended or left out is refused
 * @param splitAntimeridian whether rings that jump across the antimeridian are cut there
 */
public record SourceOptions(
    Path path,
    @Nullable String idField,
    @Nullable String crs,
    @Nullable Charset encoding,
    @Nullable String table,
    @Nullable String geometryColumn,
    boolean strict,
    boolean splitAntimeridian) {

  /** A source that needs no option but perhaps its id field. */
  public static SourceOptions of(Path path, @Nullable String idField) {
    return new SourceOptions(path, idField, null, null, null, null, false, false);
  }

  /** A feature's geometry as it is to be stored. */
  @Nullable Geometry stored(@Nullable Geometry given) {
    return splitAntimeridian ? AntimeridianCut.apply(given) : given;
  }

  SourceFile file(Console console) {
    return new SourceFile(
        path,
        path.toString(),
        encoding,
        table,
        geometryColumn,
        console::warn,
        strict ? Reading.STRICT_POLYGONS : Reading.POLYGONS);
  }
}
