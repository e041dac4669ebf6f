package org.pointlocation.geotools.internal.schema;

import java.io.IOException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.pointlocation.internal.layer.feature.Crs;

/**
 * A coordinate reference system as stored text.
 *
 * <p>The WKT is the definition. It holds the authority code and the axis order, whatever the JVM's
 * settings, and is read without starting the EPSG database, which takes seconds. The code by itself
 * serves readers without GeoTools, and the few systems whose WKT GeoTools cannot read back.
 */
final class CrsText {
  private CrsText() {}

  /** Refuses a system that could not be read again. */
  static Crs encode(CoordinateReferenceSystem crs, String layer) throws IOException {
    String wkt =
        crs instanceof Formattable formattable
            ? formattable.toWKT(Formattable.SINGLE_LINE, false)
            : crs.toWKT();
    String code =
        crs.getIdentifiers().stream()
            .filter(identifier -> identifier.getCodeSpace() != null)
            .map(identifier -> identifier.getCodeSpace() + ":" + identifier.getCode())
            .findFirst()
            .orElse(null);
    Crs text = new Crs(code, wkt, isNorthFirst(crs));
    decode(text, layer);
    return text;
  }

  static CoordinateReferenceSystem decode(Crs stored, String layer) throws IOException {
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
