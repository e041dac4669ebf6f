package org.pointlocation.cli.crs;

import static org.pointlocation.server.datum.Reprojection.horizontal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.TextInput;

/**
 * Turns what files and users say about a CRS into one, of which they keep the horizontal part. WGS
 * 84 needs no EPSG database.
 */
public final class ReferenceSystems {
  /** The code of longitude and latitude on WGS 84. */
  public static final String WGS84_CODE = "EPSG:4326";

  static final String WGS84_WKT =
      """
      GEOGCS["WGS 84", DATUM["World Geodetic System 1984",
        SPHEROID["WGS 84", 6378137.0, 298.257223563, AUTHORITY["EPSG","7030"]],
        AUTHORITY["EPSG","6326"]], PRIMEM["Greenwich", 0.0, AUTHORITY["EPSG","8901"]],
        UNIT["degree", 0.017453292519943295], AXIS["Geodetic longitude", EAST],
        AXIS["Geodetic latitude", NORTH], AUTHORITY["EPSG","4326"]]""";

  private static final Pattern ESRI_WGS84 =
      Pattern.compile(
          "GEOGCS\\[\"(GCS_WGS_1984|WGS_1984_3D)\",DATUM\\[\"D_WGS_1984\",SPHEROID\\[\"WGS_1984\",6378137(\\.0)?,"
              + "298\\.25722356\\d*]],PRIMEM\\[\"Greenwich\",0(\\.0)?],UNIT\\[\"Degree\",0\\.0174532925\\d*]]");

  /** A code alone, after "EPSG:", or at the end of an OGC URN or URL. */
  private static final Pattern EPSG_CODE =
      Pattern.compile("(?i)(?:.*\\bEPSG\\b(?:.*[:/#])?\\s*)?(\\d+)(?:/[a-z0-9]*/?)?");

  /** The first part of a compound system: in "EPSG:25832+7837", an OGC URN or an OGC URL. */
  private static final Pattern COMPOUND_CODE =
      Pattern.compile(
          "(?i)(?:urn:ogc:def:crs,|.*crs-compound\\?1=|(?=[^+]*\\d\\s*\\+))([^,&+]+)[,&+].*");

  /** The systems that OGC names, by their EPSG codes. */
  private static final Pattern OGC_CODE =
      Pattern.compile("(?i)(?:.*[:/])?(?:CRS:?|WGS ?(?=84))(84|83|27)h?");

  private static final Map<String, Integer> OGC_SYSTEMS =
      Map.of("84", 4326, "83", 4269, "27", 4267);
  private static final int WGS84_3D = 4979;

  private ReferenceSystems() {}

  /** Longitude and latitude on WGS 84. */
  public static CoordinateReferenceSystem wgs84() {
    try {
      return CRS.parseWKT(WGS84_WKT);
    } catch (FactoryException e) {
      throw new IllegalStateException("GeoTools does not read the WKT of WGS 84", e);
    }
  }

  /** The CRS of a command-line option: a code, WKT, or the name of a {@code .prj} file. */
  public static CoordinateReferenceSystem ofOption(String option, String value) throws IOException {
    boolean isFile =
        value.toLowerCase(Locale.ROOT).endsWith(".prj") && Files.exists(Path.of(value));
    try {
      return resolve(isFile ? TextInput.readSmall(Path.of(value)) : value.strip());
    } catch (FactoryException e) {
      throw new InputException(
          "%s %s is not a known CRS. Give a code such as EPSG:2056, or a .prj file."
              .formatted(option, Messages.quote(value)),
          e);
    }
  }

  /** The CRS that a file states, or null after a warning if it cannot be understood. */
  public static @Nullable CoordinateReferenceSystem ofSource(
      String text, Consumer<String> warnings) {
    try {
      CoordinateReferenceSystem crs = resolve(text);
      if (code(crs) == null) {
        warnings.accept(
            "no EPSG code matches the CRS %s, so its WKT is kept. If it has a code, give --crs."
                .formatted(Messages.quote(crs.getName().getCode())));
      }
      return crs;
    } catch (FactoryException e) {
      warnings.accept(
          "the CRS %s is not understood, so the layer has none. Name it with --crs."
              .formatted(Messages.quote(text)));
      return null;
    }
  }

  private static CoordinateReferenceSystem resolve(String text) throws FactoryException {
    try {
      return text.contains("[") ? ofWkt(WktNode.parse(text)) : ofCode(text);
    } catch (RuntimeException e) {
      // GeoTools meets malformed definitions with unchecked exceptions of many classes.
      throw new FactoryException(Messages.reason(e), e);
    }
  }

  private static CoordinateReferenceSystem ofCode(String text) throws FactoryException {
    Matcher compound = COMPOUND_CODE.matcher(text);
    String first = compound.matches() ? compound.group(1).strip() : text;
    Matcher ogc = OGC_CODE.matcher(first);
    Matcher epsg = EPSG_CODE.matcher(first);
    Integer code =
        ogc.matches()
            ? OGC_SYSTEMS.get(ogc.group(1))
            : epsg.matches() ? Integer.valueOf(epsg.group(1)) : null;
    if (code == null) {
      return horizontal(CRS.decode(first, true));
    }
    if (code == 4326 || code == WGS84_3D) {
      return wgs84();
    }
    CoordinateReferenceSystem crs = CRS.decode("EPSG:" + EpsgCatalog.horizontal(code), true);
    return crs.getCoordinateSystem().getDimension() == 2 ? crs : matched(horizontal(crs));
  }

  private static CoordinateReferenceSystem ofWkt(WktNode wkt) throws FactoryException {
    String stated = wkt.code();
    if (stated != null) {
      try {
        return ofCode(stated);
      } catch (FactoryException newerThanTheDatabase) {
        // The definition itself may still do.
      }
    }
    if (wkt.is("COMPOUNDCRS|COMPD_CS|HVCOORDSYS|BOUNDCRS|SOURCECRS|COORDINATEMETADATA")) {
      return ofWkt(wkt.children().get(0));
    }
    String plain = PlainWkt.of(MisleadingWkt.corrected(wkt));
    if (ESRI_WGS84.matcher(plain).matches()) {
      return wgs84();
    }
    CoordinateReferenceSystem parsed = horizontal(CRS.parseWKT(plain));
    return stated != null && code(parsed) != null ? parsed : matched(parsed);
  }

  private static CoordinateReferenceSystem matched(CoordinateReferenceSystem crs)
      throws FactoryException {
    CoordinateReferenceSystem known = EpsgMatcher.find(crs);
    return known == null ? crs : known;
  }

  /** The code that a CRS carries, such as EPSG:2056, or null. Nothing is looked up. */
  public static @Nullable String code(@Nullable CoordinateReferenceSystem crs) {
    return crs == null
        ? null
        : crs.getIdentifiers().stream()
            .map(id -> id.getCodeSpace() + ":" + id.getCode())
            .findFirst()
            .orElse(null);
  }

  /** A CRS in a few words. */
  public static String describe(@Nullable CoordinateReferenceSystem crs) {
    if (crs == null) {
      return "no CRS";
    }
    String code = code(crs);
    return code == null ? crs.getName().getCode() : code;
  }

  /** Whether coordinates in the two mean the same. */
  public static boolean same(CoordinateReferenceSystem a, CoordinateReferenceSystem b) {
    String code = code(a);
    return (code != null && code.equals(code(b))) || CRS.equalsIgnoreMetadata(a, b);
  }

  /** Whether x is longitude and y latitude. */
  public static boolean isLongitudeLatitude(@Nullable CoordinateReferenceSystem crs) {
    return crs instanceof GeographicCRS && !isNorthFirst(crs);
  }

  /** Whether x is north, as it can be in a layer that was not imported by this tool. */
  public static boolean isNorthFirst(@Nullable CoordinateReferenceSystem crs) {
    return crs != null && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
  }
}
