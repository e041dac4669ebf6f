package org.pointlocation.compatibility;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.compatibility.History.ExpectedLayer;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.ShooterKind;

/**
 * What the committed samples hold. It must not change, since the samples of released formats
 * cannot: new content goes into a new sample.
 */
final class SampleContents {
  /** The last commits of {@link #interrupted}, which only its journal is sure to hold. */
  static final int JOURNALLED_COMMITS = 3;

  private static final GeometryColumn GEOMETRY =
      new GeometryColumn("geom", 0, GeometryKind.ANY, true);
  private static final List<Attribute> NAME = List.of(new Attribute("name", AttributeType.STRING));
  private static final Crs NORTH_FIRST =
      new Crs(
          "EPSG:4326",
          """
          GEOGCS["WGS 84", DATUM["WGS_1984", SPHEROID["WGS 84", 6378137, 298.257223563]], \
          PRIMEM["Greenwich", 0], UNIT["degree", 0.017453292519943295], \
          AXIS["Latitude", NORTH], AXIS["Longitude", EAST]]""",
          true);
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final ZonedDateTime MOMENT =
      ZonedDateTime.parse("2024-10-27T02:30:01.5+01:00[Europe/Zurich]");

  private SampleContents() {}

  /** Several layers from one commit: every attribute type, Z and M, a CRS, both kinds of ids. */
  static History loaded() {
    History history = new History();
    addEveryAttributeType(history);
    ExpectedLayer shapes = history.create(new LayerSchema("shapes", GEOMETRY, NORTH_FIRST, NAME));
    shapes.add("2", wkt("POLYGON Z((0 0 1, 4 0 2, 4 4 3, 0 4 4, 0 0 1))"), List.of("z"));
    shapes.add(null, wkt("POLYGON M((4 0 1, 8 0 2, 4 4 3, 4 0 1))"), List.of("m"));
    shapes.add(null, saw(), List.of("zm"));
    shapes.add(
        "007",
        wkt("POLYGON((10 0, 20 0, 20 9, 10 9, 10 0), (12 2, 18 2, 15 7, 12 2))"),
        List.of("holed"));
    shapes.add("Zürich.1", wkt("MULTIPOLYGON(((12 2, 18 2, 15 7, 12 2)))"), List.of("enclave"));
    shapes.add("-1", polygon(-0.0, -Math.PI, 1e-300, -1.0 / 3, -Math.E, -0.1), List.of("bits"));
    shapes.add(null, FACTORY.createMultiPolygon(), List.of("empty"));
    shapes.add(null, null, List.of("null"));
    ExpectedLayer parcels =
        history.create(
            new LayerSchema(
                "Bäche und Äcker",
                new GeometryColumn("the_geom", 1, GeometryKind.POLYGON, false),
                new Crs(null, "LOCAL_CS[\"sample\"]", false),
                List.of(new Attribute("code", AttributeType.STRING, false, 8))));
    for (int i = 0; i < 400; i++) {
      parcels.add(null, box(i % 20, Math.floorDiv(i, 20), 1, 1), List.of("P" + i));
    }
    history.create(
        new LayerSchema(
            "empty",
            new GeometryColumn("geom", 0, GeometryKind.MULTI_POLYGON, true),
            null,
            List.of()));
    history.commit();
    return history;
  }

  /** A layer with overlapping and invalid parts, whose edits bring every structure into being. */
  static History edited() {
    History history = new History();
    history
        .create(new LayerSchema("dropped", GEOMETRY, null, NAME))
        .add(null, saw(), List.of("saw"));
    ExpectedLayer shapes = history.create(new LayerSchema("shapes", GEOMETRY, null, NAME));
    history.commit();
    for (int i = 0; i < 500; i++) {
      shapes.add("strip " + i, box(i % 7, i, 40 + i % 11, 0.5), List.of("strip"));
    }
    for (int i = 0; i < 8; i++) {
      shapes.add("stack " + i, box(100 + i, i, 30, 30), List.of("overlapping"));
    }
    shapes.add("bow tie", polygon(100, 50, 120, 70, 120, 50, 100, 70), List.of("invalid"));
    shapes.add(
        "stray hole",
        wkt("POLYGON((130 50, 140 50, 140 60, 130 50), (135 52, 150 52, 150 55, 135 52))"),
        List.of("invalid"));
    shapes.add(
        "islands",
        FACTORY.createMultiPolygon(new Polygon[] {box(100, 80, 9, 9), box(120, 80, 9, 9)}),
        List.of("two parts"));
    shapes.add("empty", FACTORY.createPolygon(), List.of("empty"));
    shapes.add("saw", saw(), List.of("zm"));
    history.commit();
    for (int i = 100; i < 300; i++) {
      shapes.remove("strip " + i);
    }
    history.drop("dropped");
    history.commit();
    for (int i = 0; i < 150; i++) {
      shapes.add(null, box(60 + i % 13, 3 * i, 20 + i % 17, 2), List.of("added"));
    }
    history.commit();
    shapes.reshape("strip 0", box(0, -5, 40, 5));
    shapes.revalue("stack 3", List.of("renamed"));
    // Only the id counter now tells that 150 has been used.
    shapes.remove("150");
    history.commit();
    return history;
  }

  /** A small layer with one edit a commit, whose writer never closed the store. */
  static History interrupted() {
    History history = new History();
    ExpectedLayer plots = history.create(new LayerSchema("plots", GEOMETRY, null, NAME));
    // The dropped layer leaves free pages. A commit that made the file longer would restart the
    // journal.
    history
        .create(new LayerSchema("dropped", GEOMETRY, null, NAME))
        .add(null, null, List.of(" ".repeat(400_000)));
    history.commit();
    history.drop("dropped");
    for (int i = 0; i < 12; i++) {
      plots.add(null, box(2 * i, 0, 2, 2), List.of("plot " + i));
      history.commit();
    }
    plots.reshape("1", box(0, -3, 2, 5));
    history.commit();
    plots.remove("12");
    history.commit();
    plots.add("last", box(3, 1, 4, 4), List.of("overlapping"));
    history.commit();
    return history;
  }

  /** Segment {@code i} of a shooter's sample. Each has a lane to itself, so none cross. */
  static Segment segment(ShooterKind kind, int i) {
    double rise = kind == ShooterKind.HORIZONTAL ? 0 : 0.5;
    int left = i * 37 % 101;
    return new Segment(left, i, left + 1 + i * 53 % 97, i + rise, i, i % 2 == 0);
  }

  /** Inserts and deletes the segments of a shooter's sample. */
  static void fill(RayShooter shooter, ShooterKind kind) {
    int segments = 1200;
    for (int i = 0; i < segments; i++) {
      shooter.insert(segment(kind, i * 7 % segments));
    }
    for (int i = 0; i < segments; i += 5) {
      shooter.delete(segment(kind, i));
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private static void addEveryAttributeType(History history) {
    List<Attribute> attributes = new ArrayList<>();
    for (Object value : values()) {
      attributes.add(new Attribute("a" + attributes.size(), AttributeType.of(value.getClass())));
    }
    ExpectedLayer layer = history.create(new LayerSchema("values", GEOMETRY, null, attributes));
    layer.add("full", box(0, 0, 1, 1), values());
    layer.add("nulls", null, Collections.nCopies(attributes.size(), null));
    // A SQL date or time that is no whole day or second has a stored form of its own.
    List<Object> odd = new ArrayList<>(values());
    odd.replaceAll(value -> value instanceof java.sql.Date ? new java.sql.Date(123) : value);
    odd.replaceAll(value -> value instanceof Time ? new Time(7_001) : value);
    layer.add("odd", null, odd);
  }

  /** One value of each attribute type. */
  @SuppressWarnings("JavaUtilDate")
  private static List<Object> values() {
    return List.of(
        "Zürich ".repeat(1000),
        true,
        (byte) -1,
        (short) -2,
        -3,
        -4L,
        0.5f,
        0.1,
        BigInteger.TEN.pow(30),
        new BigDecimal("1.50"),
        new Date(5),
        java.sql.Date.valueOf("2024-01-31"),
        Time.valueOf("10:20:30"),
        Timestamp.from(Instant.ofEpochSecond(8, 9)),
        MOMENT.toInstant(),
        MOMENT.toLocalDate(),
        MOMENT.toLocalTime(),
        MOMENT.toLocalDateTime(),
        MOMENT.toOffsetDateTime().toOffsetTime(),
        MOMENT.toOffsetDateTime(),
        MOMENT,
        Duration.ofNanos(-1),
        new UUID(1, 2),
        new byte[] {0, -1});
  }

  private static Geometry wkt(String text) {
    WKTReader reader = new WKTReader();
    reader.setIsOldJtsCoordinateSyntaxAllowed(false);
    try {
      return reader.read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  /** A part of several chunks, with Z and M. */
  private static Polygon saw() {
    Coordinate[] ring = new Coordinate[403];
    Arrays.setAll(ring, i -> new CoordinateXYZM(100 + i / 4.0, 400 + i % 2, i, -i));
    ring[401] = new CoordinateXYZM(150, 100, 1, 2);
    ring[402] = ring[0];
    return FACTORY.createPolygon(ring);
  }

  static Polygon box(double x, double y, double width, double height) {
    return polygon(x, y, x + width, y, x + width, y + height, x, y + height);
  }

  private static Polygon polygon(double... xy) {
    Coordinate[] ring = new Coordinate[xy.length / 2 + 1];
    Arrays.setAll(ring, i -> new Coordinate(xy[2 * i % xy.length], xy[(2 * i + 1) % xy.length]));
    return FACTORY.createPolygon(ring);
  }
}
