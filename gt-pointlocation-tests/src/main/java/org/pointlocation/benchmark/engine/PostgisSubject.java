package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;

/**
 * PostGIS over JDBC, with a GiST index. In the subdivided form the index is on a second table of
 * small pieces, which an edit renews.
 */
final class PostgisSubject
    implements Subject.Querying,
        Subject.Nearing,
        Subject.Counting,
        Subject.Editable,
        Subject.OnDisk {
  /** ST_Subdivide refuses invalid polygons, and small ones need no cutting. 256 is its default. */
  private static final String PIECES =
      """
      SELECT id, name, geom FROM %1$s WHERE ST_NPoints(geom) <= 256
      UNION ALL
      SELECT id, name, ST_Subdivide(ST_MakeValid(geom), 256) FROM %1$s WHERE ST_NPoints(geom) > 256
      """;

  private static final String UPDATE = "UPDATE regions SET geom = ST_GeomFromWKB(?) WHERE id = ?";
  private static final String UPDATE_WITH_PIECES =
      "WITH changed AS ("
          + UPDATE
          + " RETURNING *),"
          + " dropped AS (DELETE FROM pieces WHERE id = (SELECT id FROM changed))"
          + " INSERT INTO pieces "
          + PIECES.formatted("changed");

  private static final String POINT = "ST_Point(?, ?)";
  private static final String BOX = "ST_MakeEnvelope(?, ?, ?, ?)";

  private final boolean subdivided;
  private final PostgresCluster cluster;
  private final Sql sql;
  private final WKBWriter writer = new WKBWriter();
  private final WKBReader reader = new WKBReader();

  private PostgisSubject(boolean subdivided) throws IOException, SQLException {
    this.subdivided = subdivided;
    cluster = PostgresCluster.start();
    sql = new Sql(cluster.connect());
    sql.run("CREATE EXTENSION postgis", "CREATE TABLE regions (id int, name text, geom geometry)");
  }

  static PostgisSubject plain() throws IOException, SQLException {
    return new PostgisSubject(false);
  }

  static PostgisSubject subdivided() throws IOException, SQLException {
    return new PostgisSubject(true);
  }

  @Override
  public void load(List<Region> regions) throws SQLException {
    sql.insertAll(
        "INSERT INTO regions VALUES (?, ?, ST_GeomFromWKB(?))",
        regions,
        region -> new Object[] {region.number(), region.name(), writer.write(region.geometry())});
    sql.run("ALTER TABLE regions ADD PRIMARY KEY (id)");
    if (subdivided) {
      sql.run(
          "CREATE TABLE pieces AS " + PIECES.formatted("regions"), "CREATE INDEX ON pieces (id)");
    }
    String indexed = subdivided ? "pieces" : "regions";
    sql.run("CREATE INDEX ON " + indexed + " USING gist (geom)", "VACUUM ANALYZE " + indexed);
  }

  @Override
  public void queryPoint(double x, double y, Columns columns, IntConsumer found)
      throws SQLException {
    Sql.read(sql.bind(select(columns, POINT), x, y), columns, this::decode, found);
  }

  @Override
  public void queryBox(Envelope box, IntConsumer found) throws SQLException {
    Object[] corners = {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
    Sql.read(sql.bind(select(Columns.ALL, BOX), corners), Columns.ALL, this::decode, found);
  }

  @Override
  public int nearest(double x, double y) throws SQLException {
    return sql.value(
        Integer.class, "SELECT id FROM regions ORDER BY geom <-> " + POINT + " LIMIT 1", x, y);
  }

  @Override
  public void storePoints(QueryPoints points) throws SQLException {
    sql.run("CREATE TABLE points (geom geometry)");
    sql.bind(
            "INSERT INTO points SELECT ST_Point(x, y) FROM unnest(?::float8[], ?::float8[]) p(x, y)",
            IntStream.range(0, points.size()).mapToDouble(points::x).toArray(),
            IntStream.range(0, points.size()).mapToDouble(points::y).toArray())
        .executeUpdate();
    sql.run("CREATE INDEX ON points USING gist (geom)", "VACUUM ANALYZE points");
  }

  /** The planner may choose any plan for this, and use all cores. */
  @Override
  public long[] countPoints(int regions) throws SQLException {
    sql.run(
        "SET enable_seqscan = on",
        "SET work_mem = '256MB'",
        "SET max_parallel_workers_per_gather = " + Runtime.getRuntime().availableProcessors());
    String join =
        "SELECT r.id, count(*) FROM %s r JOIN points p ON ST_Intersects(r.geom, p.geom) GROUP BY 1";
    long[] counts = new long[regions];
    try (ResultSet rows =
        sql.bind(join.formatted(subdivided ? "pieces" : "regions")).executeQuery()) {
      while (rows.next()) {
        counts[rows.getInt(1)] = rows.getLong(2);
      }
    }
    sql.run("RESET ALL");
    return counts;
  }

  private String select(Columns columns, String shape) {
    String meets = "ST_Intersects(geom, " + shape + ")";
    if (columns == Columns.ATTRIBUTES) {
      return "SELECT id, name FROM " + (subdivided ? "pieces" : "regions") + " WHERE " + meets;
    }
    return "SELECT id, name, ST_AsBinary(geom) FROM regions WHERE "
        + (subdivided ? "id IN (SELECT id FROM pieces WHERE " + meets + ")" : meets);
  }

  @Override
  public void update(Region region) throws SQLException {
    String text = subdivided ? UPDATE_WITH_PIECES : UPDATE;
    sql.bind(text, writer.write(region.geometry()), region.number()).executeUpdate();
  }

  @Override
  public Geometry geometry(int number) throws SQLException {
    return decode(
        sql.value(byte[].class, "SELECT ST_AsBinary(geom) FROM regions WHERE id = ?", number));
  }

  @Override
  public long bytes() throws SQLException {
    return sql.value(Long.class, "SELECT pg_total_relation_size('regions')")
        + (subdivided ? sql.value(Long.class, "SELECT pg_total_relation_size('pieces')") : 0);
  }

  private Geometry decode(ResultSet row, int column) throws SQLException {
    return decode(row.getBytes(column));
  }

  private Geometry decode(byte[] wkb) throws SQLException {
    try {
      return reader.read(wkb);
    } catch (ParseException e) {
      throw new SQLException("PostGIS sent a geometry that JTS cannot read", e);
    }
  }

  @Override
  public void close() throws SQLException {
    try (cluster) {
      sql.close();
    }
  }
}
