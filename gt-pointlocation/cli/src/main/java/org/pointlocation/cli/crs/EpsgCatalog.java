package org.pointlocation.cli.crs;

import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.pointlocation.server.datum.EpsgDatabase;

/**
 * Lists names from the EPSG database. GeoTools has no search by name, and its search by definition
 * builds thousands of systems, which takes minutes; so this asks the tables themselves.
 */
final class EpsgCatalog {
  /** A system's code, with one of the names that go with it. */
  record Entry(int code, String name) {}

  private static final String GEOGRAPHIC =
      " WHERE c.coord_ref_sys_kind = 'geographic 2D' AND c.deprecated = 0";

  private EpsgCatalog() {}

  /** Each geographic system under its own name and under its datum's. */
  static List<Entry> geographicNames() throws FactoryException {
    String systems = " FROM epsg_coordinatereferencesystem c";
    List<Entry> entries =
        query("SELECT c.coord_ref_sys_code, c.coord_ref_sys_name" + systems + GEOGRAPHIC);
    entries.addAll(
        query(
            "SELECT c.coord_ref_sys_code, d.datum_name"
                + systems
                + " JOIN epsg_datum d ON d.datum_code = c.datum_code"
                + GEOGRAPHIC));
    return entries;
  }

  /** Each geographic system under its former and informal names, which others may share. */
  static List<Entry> geographicAliases() throws FactoryException {
    return query(
        "SELECT c.coord_ref_sys_code, a.alias FROM epsg_alias a"
            + " JOIN epsg_coordinatereferencesystem c ON c.coord_ref_sys_code = a.object_code"
            + GEOGRAPHIC
            + " AND LOWER(a.object_table_name) LIKE '%reference%'");
  }

  /** The projected systems on a geographic one whose false easting is one of two values. */
  static List<Entry> projectedOn(int geographic, double easting, double otherEasting)
      throws FactoryException {
    // The three parameters are the false easting, and that at the centre and at the false origin.
    return query(
        """
        SELECT DISTINCT c.coord_ref_sys_code, c.coord_ref_sys_name
        FROM epsg_coordinatereferencesystem c
        JOIN epsg_coordoperationparamvalue p ON p.coord_op_code = c.projection_conv_code
        WHERE c.base_crs_code = ? AND c.coord_ref_sys_kind = 'projected' AND c.deprecated = 0
          AND p.parameter_code IN (8806, 8816, 8826)
          AND (ABS(p.parameter_value - CAST(? AS DOUBLE)) < 1
            OR ABS(p.parameter_value - CAST(? AS DOUBLE)) < 1)""",
        geographic,
        easting,
        otherEasting);
  }

  /** The code of the horizontal part of a compound or three-dimensional system; else its own. */
  static int horizontal(int code) throws FactoryException {
    List<Integer> parts =
        EpsgDatabase.query(
            """
            SELECT cmpd_horizcrs_code FROM epsg_coordinatereferencesystem
            WHERE coord_ref_sys_code = ? AND cmpd_horizcrs_code IS NOT NULL
            UNION
            SELECT c.coord_ref_sys_code FROM epsg_coordinatereferencesystem b
            JOIN epsg_coordinatereferencesystem c ON c.base_crs_code = b.coord_ref_sys_code"""
                + GEOGRAPHIC
                + " AND b.coord_ref_sys_code = ? AND b.coord_ref_sys_kind = 'geographic 3D'"
                + " ORDER BY 1",
            row -> row.getInt(1),
            code,
            code);
    return parts.isEmpty() ? code : parts.get(0);
  }

  private static List<Entry> query(String sql, Object... parameters) throws FactoryException {
    return EpsgDatabase.query(sql, row -> new Entry(row.getInt(1), row.getString(2)), parameters);
  }
}
