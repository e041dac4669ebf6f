package org.pointlocation.cli.format.csv;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.geojson.GeometryParser;
import org.pointlocation.cli.format.wellknown.WkbParser;
import org.pointlocation.cli.format.wellknown.WktParser;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.text.Names;

/**
 * Reads the cells of a geometry column: WKT, WKB in hexadecimal, GeoJSON, or a word for null. The
 * first two may name an SRID, as PostGIS does.
 */
public final class GeometryCell {
  private static final Set<String> USUAL_NAMES =
      Set.of("wkt", "geometry", "geom", "the_geom", "wkt_geom", "geom_wkt", "geometry_wkt");

  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d{1,9});\\s*");

  /** As SQL, PostgreSQL's COPY, Python and R write it. */
  private static final Pattern NULL = Pattern.compile("(?i)|NULL|\\\\N|None|NaN|NA");

  private static final Pattern HEX = Pattern.compile("(?i)(\\\\{1,2}x|0x)?(?=0[01][0-9a-f]{16})");
  private static final Pattern WKT_POLYGON =
      Pattern.compile(
          "(?i)\\s*(SRID=\\d+;\\s*)?((MULTI|CURVE)?POLYGON|MULTISURFACE|GEOMETRYCOLLECTION)"
              + "\\s*Z?M?\\s*(\\(|EMPTY)");

  /** The start of WKB, long enough for a ring, or the type of GeoJSON, which may come last. */
  private static final Pattern OTHER_POLYGON =
      Pattern.compile(
          "(?is)\\s*((\\\\{1,2}x|0x)?(01[0-9a-f]{3}[037b]00[02468ace]0|00[02468ace]0000[037b][0-9a-f]{2})"
              + "[0-9a-f]{100}|\\{.*\"((Multi)?Polygon\"|coordinates\"\\s*:\\s*\\[\\s*\\[\\s*\\[))");

  private @Nullable String crs;

  /** Whether columns of geometry are often called so. */
  public static boolean isUsualName(String column) {
    return USUAL_NAMES.contains(Names.trim(column).toLowerCase(Locale.ROOT));
  }

  static boolean isNull(String cell) {
    return NULL.matcher(Names.trim(cell)).matches();
  }

  static boolean isWktPolygon(String cell) {
    return WKT_POLYGON.matcher(cell).lookingAt();
  }

  static boolean isPolygon(String cell) {
    return isWktPolygon(cell) || OTHER_POLYGON.matcher(cell).lookingAt();
  }

  /** The CRS that the cells so far have named. */
  public @Nullable String crs() {
    return crs;
  }

  /** Reads a cell. */
  public @Nullable Shape read(String cell) throws IOException {
    String text = Names.trim(cell);
    Matcher srid = SRID.matcher(text);
    if (srid.lookingAt()) {
      note(Integer.parseInt(srid.group(1)));
      text = text.substring(srid.end());
    }
    if (isNull(text)) {
      return null;
    }
    Matcher hex = HEX.matcher(text);
    if (hex.lookingAt()) {
      return read(bytes(text.substring(hex.end())));
    }
    return text.startsWith("{")
        ? GeometryParser.parse(text.replace('\u00A0', ' '))
        : WktParser.parse(text);
  }

  /** Reads a cell of WKB. */
  public Shape read(ByteBuffer wkb) {
    WkbParser parser = new WkbParser(wkb);
    Shape shape = parser.read();
    note(parser.srid());
    return shape;
  }

  private static ByteBuffer bytes(String hex) {
    try {
      return ByteBuffer.wrap(HexFormat.of().parseHex(hex));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Messages.quote(hex) + " is not sound WKB: it is cut short, or not all hexadecimal", e);
    }
  }

  /** PostGIS has 0 for an unknown CRS. */
  private void note(int srid) {
    if (srid <= 0) {
      return;
    }
    String named = "EPSG:" + srid;
    if (crs != null && !crs.equals(named)) {
      throw new InputException("the geometry is in " + named + ", and earlier ones in " + crs);
    }
    crs = named;
  }
}
