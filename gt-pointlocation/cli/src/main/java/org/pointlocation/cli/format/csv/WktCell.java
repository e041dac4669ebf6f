package org.pointlocation.cli.format.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Names;

/** Reads the cells of a geometry column: WKT, perhaps with the "SRID=n;" of PostGIS in front. */
final class WktCell {
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+);\\s*");
  private static final Pattern POLYGON =
      Pattern.compile(
          "(?i)\\s*(SRID=\\d+;\\s*)?((MULTI)?POLYGON|GEOMETRYCOLLECTION)\\s*Z?M?\\s*(\\(|EMPTY)");
  private static final Pattern CURVED = Pattern.compile("(?i)\\w*(CURVE|SURFACE|CIRCULAR)");

  private final SourceFile file;
  private final WKTReader reader = new WKTReader(Polygons.FACTORY);
  private @Nullable String crs;

  WktCell(SourceFile file) {
    this.file = file;
  }

  /** JTS reads nested collections by recursion. */
  private static void requireShallow(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      Polygons.requireShallow(depth);
    }
  }

  static boolean isPolygon(String cell) {
    return POLYGON.matcher(cell).lookingAt();
  }

  /** The CRS that the cells so far have named. */
  @Nullable String crs() {
    return crs;
  }

  @Nullable Geometry read(String cell) throws IOException {
    String text = Names.trim(cell);
    Matcher srid = SRID.matcher(text);
    if (srid.lookingAt()) {
      String named = "EPSG:" + srid.group(1);
      if (crs != null && !crs.equals(named)) {
        throw new InputException("the geometry is in " + named + ", and earlier ones in " + crs);
      }
      crs = named;
      text = text.substring(srid.end());
    }
    if (text.isEmpty()) {
      return null;
    }
    if (CURVED.matcher(text).lookingAt()) {
      throw Polygons.curved();
    }
    requireShallow(text);
    StringReader rest = new StringReader(text);
    try {
      Geometry geometry = reader.read(rest);
      if (rest.read() >= 0) {
        throw new ParseException("there is more text after the geometry");
      }
      return Polygons.checked(geometry, file);
    } catch (ParseException | IllegalArgumentException e) {
      throw new InputException(
          "%s is not sound WKT: %s"
              .formatted(Messages.quote(text), Messages.reason(e).replace(" (line 1)", "")),
          e);
    }
  }
}
