package org.pointlocation.geotools.internal.schema;

import java.io.IOException;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.internal.planar.distance.SurfaceText;

/**
 * A coordinate reference system as stored text.
 *
 * <p>The WKT is the definition. It holds the authority code and the axis order, whatever the JVM's
 * settings. But it lacks the area of use and rounds some units, so the authority's own object is
 * preferred where it agrees with the WKT. The code also serves readers without GeoTools, and the
 * few systems whose WKT GeoTools cannot read back.
 */
public final class CrsText {
  /**
   * If true, the WKT is read alone, which saves the seconds that the EPSG database takes to start.
   */
  private static final String WKT_ONLY = "pointlocation.wktOnly";

  private CrsText() {}

  /** Refuses a system that could not be read again. */
  static Crs encode(CoordinateReferenceSystem crs, String layer) throws IOException {
    String wkt = wkt(crs);
    String code =
        crs.getIdentifiers().stream()
            .filter(identifier -> identifier.getCodeSpace() != null)
            .map(identifier -> identifier.getCodeSpace() + ":" + identifier.getCode())
            .findFirst()
            .orElse(null);
    Crs text = new Crs(code, wkt, isNorthFirst(crs));
    parse(text, layer);
    return text;
  }

  static CoordinateReferenceSystem decode(Crs stored, String layer) throws IOException {
    CoordinateReferenceSystem parsed = parse(stored, layer);
    String code = stored.code();
    if (code == null || Boolean.getBoolean(WKT_ONLY)) {
      return parsed;
    }
    try {
      // GeoServer makes plain codes east first, and only a URN then has the authority's order.
      String urn = code.replaceFirst("^EPSG:", "urn:ogc:def:crs:EPSG::");
      return Stream.of(CRS.decode(code), CRS.decode(code, true), CRS.decode(urn))
          .filter(
              known -> wkt(known).equals(stored.wkt()) || CRS.equalsIgnoreMetadata(known, parsed))
          .findFirst()
          .orElse(parsed);
    } catch (FactoryException unknownCode) {
      return parsed;
    }
  }

  /** The surface of a layer that is stored with this system. */
  public static Surface surface(CoordinateReferenceSystem crs) {
    return SurfaceText.read(wkt(crs), isNorthFirst(crs));
  }

  private static String wkt(CoordinateReferenceSystem crs) {
    return crs instanceof Formattable formattable
        ? formattable.toWKT(Formattable.SINGLE_LINE, false)
        : crs.toWKT();
  }

  private static CoordinateReferenceSystem parse(Crs stored, String layer) throws IOException {
    try {
      return CRS.parseWKT(stored.wkt());
    } catch (FactoryException unreadable) {
      try {
        if (stored.identifier() != null) {
          CoordinateReferenceSystem crs = CRS.decode(stored.identifier(), !stored.northFirst());
          if (isNorthFirst(crs) == stored.northFirst()) {
            return crs;
          }
        }
      } catch (FactoryException unknown) {
        unreadable.addSuppressed(unknown);
      }
      throw new IOException(
          "Cannot use the CRS of layer '" + layer + "': " + unreadable.getMessage(), unreadable);
    }
  }

  private static boolean isNorthFirst(CoordinateReferenceSystem crs) {
    return CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
  }
}
