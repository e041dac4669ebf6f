package org.pointlocation.cli.crs;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;

/** The order in which EPSG lists a CRS's axes, for the few formats that follow it. */
public final class AuthorityAxes {
  private AuthorityAxes() {}

  /** Whether a code such as EPSG:4326 has its latitude or northing first. False if unknown. */
  public static boolean areNorthFirst(String code) {
    if (!code.matches("EPSG:\\d+")) {
      return false;
    }
    try {
      CoordinateReferenceSystem crs = CRS.decode("urn:ogc:def:crs:" + code.replace(":", "::"));
      SingleCRS plane = CRS.getHorizontalCRS(crs);
      return ReferenceSystems.isNorthFirst(plane == null ? crs : plane);
    } catch (FactoryException unknown) {
      // The import warns of it when it looks for the layer's CRS.
      return false;
    }
  }
}
