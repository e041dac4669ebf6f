package org.pointlocation.cli.format.geopackage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;

/** Opens SQLite databases and quotes names in SQL, for the reader and the writer of GeoPackages. */
final class Sqlite {
  private Sqlite() {}

  /** Opens a database by its URI, so that no character of the path is taken as an option. */
  static Connection open(Path file, boolean readOnly) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
  }

  /** A table or column name as SQL. */
  static String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }
}
