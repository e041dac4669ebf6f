package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.pointlocation.benchmark.data.Region;

/**
 * A GeoPackage with its R-tree, as the yardstick for file size and cold reads. It lacks only the
 * triggers that would keep the R-tree up to date.
 */
public final class GeoPackageSubject implements Subject.OnDisk {
  private static final String[] SCHEMA = {
    "PRAGMA application_id = 0x47504B47",
    "PRAGMA user_version = 10200",
    "PRAGMA cache_size = -500000",
    "CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER PRIMARY KEY,"
        + " organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,"
        + " definition TEXT NOT NULL, description TEXT)",
    "INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined', -1, 'NONE', -1, 'undefined', NULL)",
    "CREATE TABLE gpkg_contents (table_name TEXT PRIMARY KEY, data_type TEXT, identifier TEXT,"
        + " description TEXT, last_change DATETIME, min_x DOUBLE, min_y DOUBLE, max_x DOUBLE,"
        + " max_y DOUBLE, srs_id INTEGER)",
    "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('regions', 'features', -1)",
    "CREATE TABLE gpkg_geometry_columns (table_name TEXT, column_name TEXT,"
        + " geometry_type_name TEXT, srs_id INTEGER, z TINYINT, m TINYINT)",
    "INSERT INTO gpkg_geometry_columns VALUES ('regions', 'geom', 'GEOMETRY', -1, 0, 0)",
    "CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT,"
        + " definition TEXT, scope TEXT)",
    "INSERT INTO gpkg_extensions VALUES ('regions', 'geom', 'gpkg_rtree_index',"
        + " 'GeoPackage 1.2, Annex F.3', 'write-only')",
    "CREATE TABLE regions (fid INTEGER PRIMARY KEY, geom GEOMETRY, \"key\" MEDIUMINT, name TEXT)",
    "CREATE VIRTUAL TABLE rtree_regions_geom USING rtree(id, minx, maxx, miny, maxy)"
  };

  /** "GP", version 0, flags for big-endian with a 2D box, and the undefined Cartesian system. */
  private static final byte[] BLOB_HEADER = {'G', 'P', 0, 2, -1, -1, -1, -1};

  private static final int WKB_AT = BLOB_HEADER.length + 4 * Double.BYTES;

  private static final String CANDIDATES =
      "SELECT regions.* FROM rtree_regions_geom JOIN regions ON fid = id"
          + " WHERE minx <= ?1 AND maxx >= ?1 AND miny <= ?2 AND maxy >= ?2";

  private final Path file;
  private final WKBWriter writer = new WKBWriter();

  GeoPackageSubject(Path file) {
    this.file = file;
  }

  @Override
  public void load(List<Region> regions) throws SQLException {
    try (Sql sql = new Sql(DriverManager.getConnection("jdbc:sqlite:" + file))) {
      sql.run(SCHEMA);
      sql.insertAll(
          "INSERT INTO regions VALUES (?1, ?2, ?1, ?3)",
          regions,
          region -> new Object[] {region.number(), blob(region), region.name()});
      sql.insertAll(
          "INSERT INTO rtree_regions_geom VALUES (?, ?, ?, ?, ?)",
          regions,
          GeoPackageSubject::indexRow);
    }
  }

  @Override
  public long bytes() throws IOException {
    return Files.size(file);
  }

  public Path file() {
    return file;
  }

  /** Opens the file for queries, which test the R-tree's candidates with JTS. */
  public Subject.PointReader open() throws SQLException {
    Sql sql = new Sql(DriverManager.getConnection("jdbc:sqlite:" + file));
    sql.bind(CANDIDATES);
    return new Subject.PointReader() {
      @Override
      public void queryPoint(double x, double y, Columns columns, IntConsumer found)
          throws SQLException, ParseException {
        try (ResultSet rows = sql.bind(CANDIDATES, x, y).executeQuery()) {
          while (rows.next()) {
            byte[] blob = rows.getBytes("geom");
            Geometry geometry = new WKBReader().read(Arrays.copyOfRange(blob, WKB_AT, blob.length));
            if (SimplePointInAreaLocator.isContained(new Coordinate(x, y), geometry)) {
              found.accept(rows.getInt("key"));
            }
          }
        }
      }

      @Override
      public void close() throws SQLException {
        sql.close();
      }
    };
  }

  private byte[] blob(Region region) {
    Envelope box = region.geometry().getEnvelopeInternal();
    byte[] wkb = writer.write(region.geometry());
    ByteBuffer blob = ByteBuffer.allocate(WKB_AT + wkb.length);
    blob.put(BLOB_HEADER).putDouble(box.getMinX()).putDouble(box.getMaxX());
    blob.putDouble(box.getMinY()).putDouble(box.getMaxY()).put(wkb);
    return blob.array();
  }

  private static Object[] indexRow(Region region) {
    Envelope box = region.geometry().getEnvelopeInternal();
    return new Object[] {
      region.number(), box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()
    };
  }
}
