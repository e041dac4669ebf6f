package org.pointlocation.cli.format;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A second implementation of Parquet and GeoParquet, in memory and with no extension. */
final class DuckDb {
  private static Connection db;

  private DuckDb() {}

  private static synchronized Statement statement() throws SQLException {
    if (db == null) {
      db = DriverManager.getConnection("jdbc:duckdb:");
      try (Statement settings = db.createStatement()) {
        settings.execute("SET autoinstall_known_extensions = false");
      }
    }
    return db.createStatement();
  }

  /** Writes the rows of a query. The options follow a comma. */
  static Path write(Path file, String query, String options) throws SQLException {
    try (Statement sql = statement()) {
      sql.execute("COPY (%s) TO '%s' (FORMAT parquet%s)".formatted(query, file, options));
    }
    return file;
  }

  /** The rows of a query in which @ stands for the file, with | between the values. */
  static List<String> rows(String query, Path file) throws SQLException {
    List<String> rows = new ArrayList<>();
    String asText =
        "SELECT COLUMNS(*)::VARCHAR FROM (" + query.replace("@", "'" + file + "'") + ")";
    try (Statement sql = statement();
        ResultSet found = sql.executeQuery(asText)) {
      while (found.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
          row.add(found.getString(i));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }
}
