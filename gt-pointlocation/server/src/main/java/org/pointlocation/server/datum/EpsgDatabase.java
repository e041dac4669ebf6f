package org.pointlocation.server.datum;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;

/** The tables of GeoTools' EPSG database, for the searches that GeoTools itself does not offer. */
public final class EpsgDatabase {
  /** Makes a value of the current row. */
  public interface RowReader<T> {
    /** Reads the row. */
    T read(ResultSet row) throws SQLException;
  }

  private EpsgDatabase() {}

  /** The rows of a query, whose question marks stand for the parameters. */
  public static <T> List<T> query(String sql, RowReader<T> reader, Object... parameters)
      throws FactoryException {
    ThreadedEpsgFactory factory =
        ReferencingFactoryFinder.getCRSAuthorityFactories(null).stream()
            .filter(ThreadedEpsgFactory.class::isInstance)
            .map(ThreadedEpsgFactory.class::cast)
            .findFirst()
            .orElseThrow(() -> new FactoryException("There is no EPSG database on the class path"));
    try (Connection db = factory.getDataSource().getConnection();
        PreparedStatement statement = db.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      List<T> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(reader.read(rows));
        }
      }
      return values;
    } catch (SQLException e) {
      throw new FactoryException("Cannot read the EPSG database", e);
    }
  }
}
