package org.pointlocation.server.datum;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.jspecify.annotations.Nullable;

/** Tells which of EPSG's datums a definition means. */
final class Datums {
  private static final int WGS84 = 6326;
  private static final double RADIANS_PER_SECOND = Math.toRadians(1 / 3600.0);

  private Datums() {}

  /** The EPSG code that a datum states, else that of its name or an alias, else null. */
  static @Nullable Integer code(GeodeticDatum datum) throws FactoryException {
    for (ReferenceIdentifier stated : datum.getIdentifiers()) {
      if ("EPSG".equalsIgnoreCase(stated.getCodeSpace()) && stated.getCode().matches("\\d{1,9}")) {
        return Integer.valueOf(stated.getCode());
      }
    }
    if (CRS.equalsIgnoreMetadata(datum, DefaultGeodeticDatum.WGS84)) {
      return WGS84;
    }
    List<String> names = new ArrayList<>(List.of(datum.getName().getCode()));
    datum.getAlias().forEach(alias -> names.add(alias.tip().toString()));
    for (String name : names) {
      List<Integer> codes =
          EpsgDatabase.query(
              "SELECT datum_code FROM epsg_datum WHERE deprecated = 0 AND datum_name IN (?, ?)",
              row -> row.getInt(1),
              name,
              name + " ensemble");
      if (codes.size() == 1) {
        return codes.get(0);
      }
    }
    return null;
  }

  /** The datum of a geographic or projected system that has this EPSG code or name, or null. */
  static @Nullable Integer ofSystem(String system) throws FactoryException {
    String code = system.replaceFirst("(?i)^EPSG:", "");
    List<Integer> datums =
        EpsgDatabase.query(
            """
            SELECT DISTINCT COALESCE(c.datum_code, b.datum_code)
            FROM epsg_coordinatereferencesystem c
            LEFT JOIN epsg_coordinatereferencesystem b ON b.coord_ref_sys_code = c.base_crs_code
            WHERE c.coord_ref_sys_code = ? OR c.coord_ref_sys_name IN (?, ?)""",
            row -> row.getInt(1),
            code.matches("\\d{1,9}") ? Integer.parseInt(code) : 0,
            system,
            system + " v1");
    return datums.size() == 1 && datums.get(0) > 0 ? datums.get(0) : null;
  }

  /** The shift that a definition's own TOWGS84 gives, from the datum known as {@code code}. */
  static @Nullable Operation toWgs84(GeodeticDatum datum, int code) {
    BursaWolfParameters stated =
        datum instanceof DefaultGeodeticDatum known
            ? known.getBursaWolfParameters(DefaultGeodeticDatum.WGS84)
            : null;
    if (stated == null) {
      return null;
    }
    Formula formula =
        new Helmert(
            datum.getEllipsoid(),
            DefaultEllipsoid.WGS84,
            new double[] {stated.dx, stated.dy, stated.dz},
            new double[] {
              stated.ex * RADIANS_PER_SECOND,
              stated.ey * RADIANS_PER_SECOND,
              stated.ez * RADIANS_PER_SECOND
            },
            1 + stated.ppm / 1e6,
            new double[3]);
    String name = "the TOWGS84 of " + datum.getName().getCode();
    return new Operation(
        name, code, WGS84, Double.POSITIVE_INFINITY, Area.WORLD, Operation.Kind.ORDINARY, formula);
  }
}
