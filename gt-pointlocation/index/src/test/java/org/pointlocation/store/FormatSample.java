package org.pointlocation.store;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;

/**
 * What the committed sample stores hold: a layer whose history brings every stored structure into
 * being, and one with every attribute type. It must not change, since the samples cannot.
 */
final class FormatSample {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final ZonedDateTime MOMENT =
      ZonedDateTime.parse("2024-10-27T02:30:01.5+01:00[Europe/Zurich]");

  private FormatSample() {}

  /** Writes a sample in today's format, compressed, to the path given. */
  public static void main(String[] arguments) throws IOException {
    Path file = Files.createTempFile("sample", ".mapdb");
    try (Store store = Store.open(file, true)) {
      write(store);
    }
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
      Files.copy(file, out);
    }
    Files.delete(file);
  }

  /** The features of layer "shapes" after all its commits, in stored order. */
  static Map<String, Geometry> shapes() {
    Map<String, Geometry> shapes = new LinkedHashMap<>();
    history()
        .forEach(commit -> commit.forEach((id, shape) -> shapes.compute(id, (key, old) -> shape)));
    return shapes;
  }

  /** The attributes of the only feature of layer "values". */
  @SuppressWarnings("JavaUtilDate")
  static List<Object> values() {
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
        new java.sql.Date(86_400_000),
        new Time(7_000),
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

  /** Each commit's new geometry by id, with null for a removal. */
  private static List<Map<String, Geometry>> history() {
    Map<String, Geometry> load = new LinkedHashMap<>();
    Map<String, Geometry> removal = new LinkedHashMap<>();
    Map<String, Geometry> addition = new LinkedHashMap<>();
    for (int i = 0; i < 500; i++) {
      load.put("strip " + i, box(i % 7, i, 40 + i % 11, 0.5));
      if (i >= 100 && i < 300) {
        removal.put("strip " + i, null);
      }
      if (i < 150) {
        addition.put(String.valueOf(i + 1), box(60 + i % 13, 3 * i, 20 + i % 17, 2));
      }
    }
    for (int i = 0; i < 8; i++) {
      load.put("stack " + i, box(100 + i, i, 30, 30));
    }
    load.put("bow tie", polygon(100, 50, 120, 70, 120, 50, 100, 70));
    load.put(
        "islands",
        FACTORY.createMultiPolygon(new Polygon[] {box(100, 80, 9, 9), box(120, 80, 9, 9)}));
    load.put("empty", FACTORY.createPolygon());
    load.put("saw", saw());
    return List.of(load, removal, addition, Map.of("strip 0", box(0, -5, 40, 5)));
  }

  private static void write(Store store) {
    GeometryColumn geometry = new GeometryColumn("geom", 0, GeometryKind.ANY, true);
    List<Attribute> attributes = new ArrayList<>();
    values()
        .forEach(
            value ->
                attributes.add(
                    new Attribute("a" + attributes.size(), AttributeType.of(value.getClass()))));
    try (StoreWriter writer = store.write()) {
      writer.createLayer(
          new LayerSchema(
              "shapes", geometry, new Crs("EPSG:2056", "LOCAL_CS[\"sample\"]", false), List.of()));
      writer
          .createLayer(new LayerSchema("values", geometry, null, attributes))
          .add("only", null, values().toArray());
      writer.commit();
    }
    Map<String, Integer> numbers = new LinkedHashMap<>();
    for (Map<String, Geometry> commit : history()) {
      try (StoreWriter writer = store.write()) {
        LayerEditor shapes = writer.edit("shapes");
        commit.forEach(
            (id, shape) -> {
              if (shape == null) {
                shapes.remove(numbers.get(id));
              } else if (numbers.containsKey(id)) {
                shapes.setGeometry(numbers.get(id), shape);
              } else {
                numbers.put(id, shapes.add(id, shape, new Object[0]));
              }
            });
        writer.commit();
      }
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

  private static Polygon box(double x, double y, double width, double height) {
    return polygon(x, y, x + width, y, x + width, y + height, x, y + height);
  }

  private static Polygon polygon(double... xy) {
    Coordinate[] ring = new Coordinate[xy.length / 2 + 1];
    Arrays.setAll(ring, i -> new Coordinate(xy[2 * i % xy.length], xy[(2 * i + 1) % xy.length]));
    return FACTORY.createPolygon(ring);
  }
}
