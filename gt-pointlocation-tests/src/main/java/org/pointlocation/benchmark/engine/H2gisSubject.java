package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.Subject.Columns;

/** H2GIS, embedded, with a spatial index and a cache that holds the whole layer. */
final class H2gisSubject implements Subject.Querying, Subject.Naming, Subject.OnDisk {
  private static final int CACHE_KILOBYTES = 2 << 20;
  private static final String MATCHES =
      " FROM regions WHERE geom && ?1 AND ST_Intersects(geom, ?1)";
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final Path file;
  private final Sql sql;

  H2gisSubject(Path folder) throws SQLException {
    file = folder.resolve("layer.mv.db");
    String url =
        "jdbc:h2:" + folder.resolve("layer").toAbsolutePath() + ";CACHE_SIZE=" + CACHE_KILOBYTES;
    sql = new Sql(DriverManager.getConnection(url));
    sql.run(
        "CREATE ALIAS ST_Intersects DETERMINISTIC FOR"
            + " 'org.h2gis.functions.spatial.predicates.ST_Intersects.isIntersects'",
        "CREATE TABLE regions (id INT PRIMARY KEY, name VARCHAR, geom GEOMETRY)");
  }

  @Override
  public void load(List<Region> regions) throws SQLException {
    sql.insertAll(
        "INSERT INTO regions VALUES (?, ?, ?)",
        regions,
        region -> new Object[] {region.number(), region.name(), region.geometry()});
    sql.run("CREATE SPATIAL INDEX ON regions (geom)", "CHECKPOINT SYNC");
  }

  @Override
  public void queryPoint(double x, double y, Columns columns, IntConsumer found)
      throws SQLException {
    query(GEOMETRIES.createPoint(new Coordinate(x, y)), columns, found);
  }

  @Override
  public void queryBox(Envelope box, IntConsumer found) throws SQLException {
    query(GEOMETRIES.toGeometry(box), Columns.ALL, found);
  }

  @Override
  public void indexNames() throws SQLException {
    sql.run("CREATE INDEX ON regions (name)", "CHECKPOINT SYNC");
  }

  @Override
  public void queryName(String name, IntConsumer found) throws SQLException {
    Sql.read(
        sql.bind("SELECT id, name FROM regions WHERE name = ?", name),
        Columns.ATTRIBUTES,
        ResultSet::getObject,
        found);
  }

  private void query(Geometry shape, Columns columns, IntConsumer found) throws SQLException {
    String text =
        columns == Columns.ALL ? "SELECT id, name, geom" + MATCHES : "SELECT id, name" + MATCHES;
    Sql.read(sql.bind(text, shape), columns, ResultSet::getObject, found);
  }

  @Override
  public long bytes() throws IOException {
    return Files.size(file);
  }

  @Override
  public void close() throws SQLException {
    sql.close();
  }
}
