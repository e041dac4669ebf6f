package org.pointlocation.cli.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/** One feature table of a GeoPackage: the one asked for, or the only one that can hold polygons. */
public final class GeoPackageSource implements PolygonSource {
  private record FeatureTable(String name, String column, String type, @Nullable String crs) {
    boolean mayHoldPolygons() {
      return !type.toUpperCase(Locale.ROOT).matches("(MULTI)?(POINT|LINESTRING|CURVE)");
    }

    boolean mayHoldPoints() {
      return type.toUpperCase(Locale.ROOT).matches("(MULTI)?POINT|GEOMETRY");
    }
  }

  private final SourceFile file;
  private final FeatureTable table;
  private final Map<String, FieldType> fields = new LinkedHashMap<>();
  private @Nullable String key;

  /** Chooses the table and reads its columns. */
  public GeoPackageSource(SourceFile file) throws IOException {
    this.file = file;
    try (Connection db = Sqlite.open(file.path(), true)) {
      table = choose(featureTables(db), file);
      readColumns(db);
      if (key == null) {
        key = viewKey(db);
      }
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  /** Whether a SQLite database is of another kind, such as SpatiaLite's. */
  public static boolean isOtherDatabase(Path file) throws IOException {
    try (Connection db = Sqlite.open(file, true);
        Statement query = db.createStatement();
        ResultSet rows =
            query.executeQuery("SELECT 1 FROM sqlite_master WHERE name LIKE 'gpkg%'")) {
      return !rows.next();
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  private static IOException unreadable(SQLException cause) {
    return new IOException("this is not a sound GeoPackage: " + cause.getMessage(), cause);
  }

  private static Map<String, FeatureTable> featureTables(Connection db) throws SQLException {
    Map<String, FeatureTable> tables = new LinkedHashMap<>();
    try (Statement query = db.createStatement();
        ResultSet rows =
            query.executeQuery(
                """
                SELECT table_name, column_name, geometry_type_name, g.srs_id, s.srs_name,
                       organization, organization_coordsys_id, definition
                FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)
                ORDER BY table_name""")) {
      while (rows.next()) {
        String name = text(rows, 1);
        tables.put(name, new FeatureTable(name, text(rows, 2), text(rows, 3), crs(rows)));
      }
    }
    return tables;
  }

  private static @Nullable String crs(ResultSet row) throws SQLException {
    if (row.getInt(4) <= 0 || text(row, 5).startsWith("Undefined")) {
      return null;
    }
    if (text(row, 6).equalsIgnoreCase("EPSG")) {
      return "EPSG:" + row.getInt(7);
    }
    return text(row, 8).contains("[") ? text(row, 8) : null;
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getString(column), "");
  }

  private static FeatureTable choose(Map<String, FeatureTable> tables, SourceFile file) {
    List<String> fitting =
        tables.values().stream()
            .filter(t -> file.wantsPoints() ? t.mayHoldPoints() : t.mayHoldPolygons())
            .map(FeatureTable::name)
            .toList();
    return Objects.requireNonNull(
        tables.get(file.choose("GeoPackage", "table", tables.keySet(), fitting)));
  }

  private void readColumns(Connection db) throws SQLException {
    try (PreparedStatement query =
        db.prepareStatement("SELECT name, type, pk FROM pragma_table_xinfo(?) ORDER BY cid")) {
      query.setString(1, table.name());
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          String name = text(rows, 1);
          if (rows.getInt(3) == 1 && text(rows, 2).equalsIgnoreCase("INTEGER")) {
            key = name;
          } else if (!name.equalsIgnoreCase(table.column())) {
            fields.put(name, type(text(rows, 2)));
          }
        }
      }
    }
  }

  /**
   * A view has no primary key. Its ids are in a column that is named as keys are, or else, as the
   * standard asks, in its first column if that is an INTEGER. The column also stays an attribute,
   * since a join may repeat its values.
   */
  private @Nullable String viewKey(Connection db) throws SQLException {
    try (PreparedStatement query =
        db.prepareStatement(
            """
            WITH keys(name) AS (VALUES ('fid'), ('ogc_fid') UNION
              SELECT lower(k.name) FROM sqlite_master t, pragma_table_info(t.name) k
              WHERE t.type = 'table' AND t.name IN (SELECT table_name FROM gpkg_geometry_columns)
                AND k.pk = 1)
            SELECT name FROM pragma_table_info(?)
            WHERE lower(name) IN keys OR (cid = 0 AND upper(type) = 'INTEGER')
            ORDER BY lower(name) IN keys DESC, cid""")) {
      query.setString(1, table.name());
      try (ResultSet rows = query.executeQuery()) {
        return rows.next() ? rows.getString(1) : null;
      }
    }
  }

  private static FieldType type(String declared) {
    return switch (declared.toUpperCase(Locale.ROOT).replaceFirst("\\s*\\(.*", "")) {
      case "BOOLEAN" -> FieldType.BOOLEAN;
      case "TINYINT", "SMALLINT", "MEDIUMINT" -> FieldType.INTEGER;
      case "INT", "INTEGER", "BIGINT" -> FieldType.LONG;
      case "FLOAT", "DOUBLE", "REAL" -> FieldType.DOUBLE;
      case "DATE" -> FieldType.DATE;
      case "DATETIME" -> FieldType.TIMESTAMP;
      case "BLOB" -> FieldType.BINARY;
      default -> FieldType.TEXT;
    };
  }

  @Override
  public String name() {
    return table.name();
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return fields;
  }

  @Override
  public @Nullable String crs() {
    return table.crs();
  }

  @Override
  public @Nullable String ownIdName() {
    return key;
  }

  @Override
  public FeatureCursor read() throws IOException {
    try {
      return new Cursor(Sqlite.open(file.path(), true));
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  /** The geometry, the key, then the attributes. */
  private String selectAll() {
    List<String> columns = new ArrayList<>();
    columns.add(Sqlite.quote(table.column()));
    columns.add(key == null ? "NULL" : Sqlite.quote(key));
    fields.keySet().forEach(name -> columns.add(Sqlite.quote(name)));
    return "SELECT %s FROM %s %s"
        .formatted(
            String.join(", ", columns),
            Sqlite.quote(table.name()),
            key == null || fields.containsKey(key) ? "" : "ORDER BY 2");
  }

  /** SQLite lets any column hold any value, so the declared type only interprets what fits it. */
  private static @Nullable Object value(@Nullable Object stored, FieldType declared) {
    Object value = stored instanceof Integer number ? (Object) number.longValue() : stored;
    if (declared == FieldType.BOOLEAN && value != null) {
      return Objects.requireNonNullElse(declared.store(value), value);
    }
    boolean isTime = declared == FieldType.DATE || declared == FieldType.TIMESTAMP;
    return isTime && value instanceof String text ? Guess.declaredTime(text, declared) : value;
  }

  private final class Cursor extends FeatureCursor {
    private final Connection db;
    private @Nullable ResultSet rows;
    private String position = "";
    private long count;

    Cursor(Connection db) {
      super(file, file.label() + ", table " + table.name());
      this.db = db;
    }

    @Override
    public String position() {
      return position;
    }

    @Override
    protected @Nullable WrittenFeature read() throws IOException {
      try {
        if (rows == null) {
          rows = db.createStatement().executeQuery(selectAll());
        }
        if (!rows.next()) {
          return null;
        }
        String id = rows.getString(2);
        count++;
        position = id == null ? "row " + count : key + " " + id;
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        int column = 3;
        for (Map.Entry<String, FieldType> field : fields.entrySet()) {
          values.put(field.getKey(), value(rows.getObject(column++), field.getValue()));
        }
        byte[] blob = rows.getBytes(1);
        return new WrittenFeature(id, blob == null ? null : GeometryBlob.decode(blob), values);
      } catch (SQLException e) {
        throw unreadable(e);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        db.close();
      } catch (SQLException e) {
        throw unreadable(e);
      }
    }
  }
}
