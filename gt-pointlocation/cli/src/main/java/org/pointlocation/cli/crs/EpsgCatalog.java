package org.pointlocation.cli.crs;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;

/**
 * Lists names from the EPSG database. GeoTools has no search by name, and its search by definition
 * builds thousands of systems, which takes minutes; so this asks the tables themselves.
 */
final class EpsgCatalog implements AutoCloseable {
  /** A system's code, with one of the names that go with it. */
  record Entry(int code, String name) {}

  private static final String GEOGRAPHIC =
      " WHERE c.coord_ref_sys_kind = 'geographic 2D' AND c.deprecated = 0";

  private final Connection db;

  EpsgCatalog() throws SQLException {
    db =
        ReferencingFactoryFinder.getCRSAuthorityFactories(null).stream()
            .filter(ThreadedEpsgFactory.class::isInstance)
            .map(ThreadedEpsgFactory.class::cast)
            .findFirst()
            .orElseThrow(() -> new SQLException("There is no EPSG database on the class path"))
            .getDataSource()
            .getConnection();
  }

  /** Each geographic system under its own name and under its datum's. */
  List<Entry> geographicNames() throws SQLException {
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
  List<Entry> geographicAliases() throws SQLException {
    return query(
        "SELECT c.coord_ref_sys_code, a.alias FROM epsg_alias a"
            + " JOIN epsg_coordinatereferencesystem c ON c.coord_ref_sys_code = a.object_code"
            + GEOGRAPHIC
            + " AND LOWER(a.object_table_name) LIKE '%reference%'");
  }

  /** The projected systems on a geographic one whose false easting is one of two values. */
  List<Entry> projectedOn(int geographic, double easting, double otherEasting) throws SQLException {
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

  private List<Entry> query(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      List<Entry> entries = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          entries.add(new Entry(rows.getInt(1), rows.getString(2)));
        }
      }
      return entries;
    }
  }

  @Override
  public void close() throws SQLException {
    db.close();
  }
}
