package org.pointlocation.benchmark.engine;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.pointlocation.benchmark.data.Region;

/** A JDBC connection that prepares each statement once. */
final class Sql implements AutoCloseable {
  /** Rows that a load sends together. */
  private static final int BATCH = 1000;

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** Decodes the geometry column of a row. */
  interface GeometryReader {
    Object read(ResultSet row, int column) throws SQLException;
  }

  Sql(Connection connection) {
    this.connection = connection;
  }

  void run(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String text : statements) {
        statement.execute(text);
      }
    }
  }

  PreparedStatement bind(String text, Object... values) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    for (int index = 0; index < values.length; index++) {
      statement.setObject(index + 1, values[index]);
    }
    return statement;
  }

  /** Runs an insertion for each region, all in one transaction. */
  void insertAll(String text, List<Region> regions, Function<Region, Object[]> values)
      throws SQLException {
    connection.setAutoCommit(false);
    for (Region region : regions) {
      PreparedStatement statement = bind(text, values.apply(region));
      statement.addBatch();
      if (region.number() % BATCH == 0) {
        statement.executeBatch();
      }
    }
    bind(text).executeBatch();
    connection.commit();
    connection.setAutoCommit(true);
  }

  /** Reads rows of a number, a name and perhaps a geometry. */
  static void read(
      PreparedStatement query, Subject.Columns columns, GeometryReader geometry, IntConsumer found)
      throws SQLException {
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        Objects.requireNonNull(rows.getString(2));
        if (columns == Subject.Columns.ALL) {
          Objects.requireNonNull(geometry.read(rows, 3));
        }
        found.accept(rows.getInt(1));
      }
    }
  }

  /** The first value of the first row. */
  <T> T value(Class<T> type, String text, Object... values) throws SQLException {
    try (ResultSet rows = bind(text, values).executeQuery()) {
      if (!rows.next()) {
        throw new SQLException("No row for " + text);
      }
      return type.cast(rows.getObject(1));
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
