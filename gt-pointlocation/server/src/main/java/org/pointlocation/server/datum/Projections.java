package org.pointlocation.server.datum;

import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.projection.CylindricalEqualArea;
import org.geotools.referencing.operation.projection.EqualArea;
import org.geotools.referencing.operation.projection.MapProjection;

/**
 * Knows the projections that GeoTools accepts but puts kilometres from where PROJ does: Equal Earth
 * on an ellipsoid, and a cylindrical equal-area map that is not true to scale at the equator.
 */
final class Projections {
  private Projections() {}

  /** Refuses a system with such a projection. */
  static void requireSound(CoordinateReferenceSystem crs) throws FactoryException {
    if (crs instanceof ProjectedCRS projected && isMiscomputed(projected)) {
      throw new FactoryException("GeoTools miscomputes the projection of " + crs.getName());
    }
  }

  private static boolean isMiscomputed(ProjectedCRS crs) {
    MapProjection projection = CRS.getMapProjection(crs);
    // This is GeoTools' name for Equal Earth.
    if (projection instanceof EqualArea) {
      return !crs.getDatum().getEllipsoid().isSphere();
    }
    return projection instanceof CylindricalEqualArea
        && crs.getConversionFromBase().getParameterValues().values().stream()
            .anyMatch(
                parameter ->
                    parameter instanceof ParameterValue<?> value
                        && value
                            .getDescriptor()
                            .getName()
                            .getCode()
                            .equalsIgnoreCase("standard_parallel_1")
                        && value.doubleValue() != 0);
  }
}
