package org.pointlocation.server.datum;

import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.projection.CassiniSoldner;
import org.geotools.referencing.operation.projection.CylindricalEqualArea;
import org.geotools.referencing.operation.projection.EqualArea;
import org.geotools.referencing.operation.projection.Gnomonic;
import org.geotools.referencing.operation.projection.Krovak;
import org.geotools.referencing.operation.projection.LambertConformalBelgium;
import org.geotools.referencing.operation.projection.MapProjection;
import org.geotools.referencing.operation.projection.Robinson;
import org.geotools.referencing.operation.projection.WorldVanDerGrintenI;
import org.jspecify.annotations.Nullable;

/**
 * Knows the projections that GeoTools accepts but puts far from where PROJ does. Those that it
 * plainly miscomputes are refused: Equal Earth on an ellipsoid, and a cylindrical equal-area map
 * that is not true to scale at the equator. Where it depends on who made the data, there is a
 * caveat.
 */
final class Projections {
  private Projections() {}

  /** Refuses a system with such a projection. */
  static void requireSound(CoordinateReferenceSystem crs) throws FactoryException {
    if (crs instanceof ProjectedCRS projected && isMiscomputed(projected)) {
      throw new FactoryException("GeoTools miscomputes the projection of " + crs.getName());
    }
  }

  /** The warning for each point that passes between two systems, or null if they need none. */
  static @Nullable DatumShift caveat(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
    return Stream.of(from, to)
        .flatMap(crs -> Stream.ofNullable(crs instanceof ProjectedCRS map ? doubt(map) : null))
        .map(doubt -> new DatumShift(doubt, true))
        .reduce(DatumShift::and)
        .orElse(null);
  }

  private static @Nullable String doubt(ProjectedCRS crs) {
    MapProjection projection = CRS.getMapProjection(crs);
    String name = crs.getName().getCode();
    boolean isCassini = projection instanceof CassiniSoldner;
    if ((isCassini || projection instanceof Krovak)
        && crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.WEST)) {
      return name
          + " is taken as westing, then southing, but GDAL and PROJ have the southing first";
    }
    if (projection instanceof LambertConformalBelgium) {
      return name
          + " is computed as EPSG defines it, but GDAL and PROJ leave out its rotation and land about"
          + " 750 m away; they agree on its twin EPSG:31370";
    }
    // Cassini's series hold only near the central meridian, which a map of the world leaves.
    boolean isWorldMap =
        projection instanceof Robinson
            || projection instanceof WorldVanDerGrintenI
            || projection instanceof Gnomonic
            || (isCassini
                && parameter(crs, "central_meridian") == 0
                && parameter(crs, "latitude_of_origin") == 0);
    return isWorldMap
        ? "GeoTools and PROJ compute "
            + name
            + " differently, so points may be off by 100 m or more"
        : null;
  }

  private static boolean isMiscomputed(ProjectedCRS crs) {
    MapProjection projection = CRS.getMapProjection(crs);
    // This is GeoTools' name for Equal Earth.
    if (projection instanceof EqualArea) {
      return !crs.getDatum().getEllipsoid().isSphere();
    }
    return projection instanceof CylindricalEqualArea && parameter(crs, "standard_parallel_1") != 0;
  }

  /** A parameter of the projection, or 0 if it has none of that name. */
  private static double parameter(ProjectedCRS crs, String name) {
    for (var parameter : crs.getConversionFromBase().getParameterValues().values()) {
      if (parameter instanceof ParameterValue<?> value
          && value.getDescriptor().getName().getCode().equalsIgnoreCase(name)) {
        return value.doubleValue();
      }
    }
    return 0;
  }
}
