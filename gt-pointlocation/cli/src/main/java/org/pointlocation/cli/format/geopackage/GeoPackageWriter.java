package org.pointlocation.cli.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.text.Values;

/** Writes a layer as a new GeoPackage 1.2 with one feature table and no spatial index. */
public final class GeoPackageWriter {
  /** The letters GPKG. */
  private static final int APPLICATION_ID = 0x47504B47;

  private static final int VERSION_1_2 = 10200;
  private static final int UNDEFINED_SRS = -1;
  private static final int WGS84_SRS = 4326;

  /** Above all EPSG codes, for a CRS that has none. */
  private static final int OWN_SRS = 100_000;

  private static final DateTimeFormatter MILLISECONDS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  /** The tables and rows that the standard requires. */
  private static final List<String> SKELETON =
      List.of(
          "PRAGMA application_id = " + APPLICATION_ID,
          "PRAGMA user_version = " + VERSION_1_2,
          """
          CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)""",
          """
          CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
            identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
            srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))""",
          """
          CREATE TABLE gpkg_geometry_columns (
            table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
            column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
            z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))""",
          """
          INSERT INTO gpkg_spatial_ref_sys VALUES
            ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
            ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
            ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",\
          SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],\
          UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL)""");

  private final Connection db;
  private final ExportedLayer layer;
  private final TableLayout layout;

  private GeoPackageWriter(Connection db, ExportedLayer layer, TableLayout layout) {
    this.db = db;
    this.layer = layer;
    this.layout = layout;
  }

  /** Writes the layer to a file that does not exist yet. */
  public static void write(ExportedLayer layer, Path file, Consumer<String> warnings)
      throws IOException {
    TableLayout layout = new TableLayout(layer, warnings);
    try (Connection db = Sqlite.open(file, false)) {
      db.setAutoCommit(false);
      GeoPackageWriter writer = new GeoPackageWriter(db, layer, layout);
      for (String statement : SKELETON) {
        writer.execute(statement);
      }
      int srs = writer.addSrs();
      writer.addTable(srs);
      writer.addRows(srs);
      db.commit();
    } catch (SQLException e) {
      throw unwritable(e);
    }
  }

  private static IOException unwritable(SQLException cause) {
    return new IOException("cannot write the GeoPackage: " + cause.getMessage(), cause);
  }

  private int addSrs() throws SQLException {
    String wkt = layer.crsWkt();
    if (wkt == null) {
      return UNDEFINED_SRS;
    }
    String code = String.valueOf(layer.crsCode());
    boolean isEpsg = code.matches("EPSG:\\d{1,9}");
    int srs = isEpsg ? Integer.parseInt(code.substring("EPSG:".length())) : OWN_SRS;
    if (srs != WGS84_SRS) {
      execute(
          "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
          wkt.replaceFirst("(?s)[^\"]*\"([^\"]*)\".*", "$1"),
          srs,
          isEpsg ? "EPSG" : "NONE",
          srs,
          wkt);
    }
    return srs;
  }

  private void addTable(int srs) throws SQLException {
    String name = layer.name();
    execute(
        "CREATE TABLE %s (%s)".formatted(Sqlite.quote(name), String.join(", ", layout.columns())));
    execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)"
            + " VALUES (?, 'features', ?, ?)",
        name,
        name,
        srs);
    Envelope box = layout.bounds();
    if (!box.isNull()) {
      execute(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
          box.getMinX(),
          box.getMinY(),
          box.getMaxX(),
          box.getMaxY());
    }
    execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)",
        name,
        layout.geometryColumn(),
        layout.geometryType(),
        srs,
        layout.zRule(),
        layout.mRule());
  }

  private void addRows(int srs) throws SQLException, IOException {
    String marks = String.join(", ", Collections.nCopies(layout.columns().size(), "?"));
    try (PreparedStatement insert =
        db.prepareStatement(
            "INSERT INTO %s VALUES (%s)".formatted(Sqlite.quote(layer.name()), marks))) {
      layer.forEach(
          (id, geometry, values) -> {
            List<@Nullable Object> row = new ArrayList<>();
            row.add(layout.idsAreNumbers() ? Long.valueOf(id) : null);
            row.add(geometry == null ? null : GeometryBlob.encode(geometry, srs));
            values.forEach(value -> row.add(sqlValue(value)));
            if (layout.needsIdColumn()) {
              row.add(id);
            }
            try {
              run(insert, row.toArray());
            } catch (SQLException e) {
              throw unwritable(e);
            }
          });
    }
  }

  /** Other numbers go as text, which SQLite converts if the column is numeric. */
  private static @Nullable Object sqlValue(@Nullable Object value) {
    if (value == null
        || value instanceof byte[]
        || value instanceof Double
        || value instanceof Boolean) {
      return value;
    }
    String text = Values.text(value);
    return value instanceof Date time && text.endsWith("Z")
        ? MILLISECONDS.format(time.toInstant())
        : text;
  }

  private void execute(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      run(statement, parameters);
    }
  }

  private static void run(PreparedStatement statement, @Nullable Object[] parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    statement.execute();
  }
}
