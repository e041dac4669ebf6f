package org.pointlocation.internal.layer.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.internal.layer.geometry.RandomShapes.FACTORY;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.internal.layer.geometry.Shape;
import org.pointlocation.store.StoreException;

class FeatureCodecTest {
  private static final Polygon SQUARE = RandomShapes.square(0, 0, 1);
  private static final Object[] NO_VALUES = {};

  @Test
  void everyTypeComesBackEqualWithNullsBetween() {
    Object[] samples = {
      "",
      "Zürich \0 😀",
      "half \ud83d",
      "\ude00 half",
      true,
      Byte.MIN_VALUE,
      Short.MIN_VALUE,
      Integer.MIN_VALUE,
      Long.MIN_VALUE,
      Long.MAX_VALUE,
      -0.0f,
      Double.NaN,
      BigInteger.TEN.pow(40).negate(),
      new BigDecimal("1.500"),
      new BigDecimal("1E+400"),
      Date.from(Instant.ofEpochMilli(-1)),
      java.sql.Date.valueOf("2024-02-29"),
      java.sql.Date.valueOf("1500-02-29"),
      new java.sql.Date(1_234_567_891L),
      Time.valueOf("23:59:58"),
      new Time(1_234_567_891L),
      Timestamp.valueOf("1969-12-31 23:59:59.123456789"),
      Instant.MAX,
      LocalDate.MIN,
      LocalTime.MAX,
      LocalDateTime.MAX,
      OffsetTime.MAX,
      OffsetDateTime.MIN,
      ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Zurich]"),
      Duration.ofNanos(-1),
      new UUID(-1, 2),
      new byte[] {0, -1}
    };
    List<Attribute> attributes = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (Object sample : samples) {
      AttributeType type = AttributeType.of(sample.getClass());
      attributes.add(new Attribute("set" + values.size(), type));
      attributes.add(new Attribute("null" + values.size(), type));
      values.addAll(Arrays.asList(sample, null));
    }
    FeatureCodec codec = codec(GeometryKind.ANY, attributes.toArray(Attribute[]::new));

    assertThat(attributes).extracting(Attribute::type).contains(AttributeType.values());
    assertThat(codec.values(codec.encode("a", null, values.toArray()))).isEqualTo(values.toArray());
  }

  @Test
  void aSqlDateStaysTheSameDayInAnotherTimeZone() {
    FeatureCodec codec = codec(GeometryKind.ANY, new Attribute("day", AttributeType.SQL_DATE));
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      byte[] encoded = codec.encode("a", null, new Object[] {java.sql.Date.valueOf("2024-03-01")});
      TimeZone.setDefault(TimeZone.getTimeZone("America/Denver"));
      assertThat(codec.values(encoded)[0]).hasToString("2024-03-01");
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void spilledGeometryComesBackBitForBit() {
    FeatureCodec codec = codec(GeometryKind.ANY, new Attribute("name", AttributeType.STRING));
    RandomShapes shapes = new RandomShapes(new Random(1), 0.1, 20);
    for (int i = 0; i < 100; i++) {
      Geometry geometry = shapes.geometry();
      byte[] encoded = codec.encode(null, geometry, new Object[] {"n" + i});
      assertThat(RandomShapes.bits(codec.shape(encoded).toGeometry(FACTORY)))
          .isEqualTo(RandomShapes.bits(geometry));
    }
  }

  @Test
  void geometryTakesTheLayersKindWhereNothingIsLost() {
    Geometry one = FACTORY.createMultiPolygon(new Polygon[] {SQUARE});
    assertThatObject(stored(GeometryKind.MULTI_POLYGON, SQUARE)).isEqualTo(one);
    assertThatObject(stored(GeometryKind.POLYGON, one)).isEqualTo(SQUARE);
    assertThatObject(stored(GeometryKind.POLYGON, FACTORY.createMultiPolygon()))
        .hasToString("POLYGON EMPTY");
    assertThatThrownBy(() -> stored(GeometryKind.POLYGON, copies(SQUARE, 2)))
        .hasMessageContaining("has 2 parts, but the layer holds single polygons");
  }

  @Test
  void badGeometryIsRefusedNamingFeatureAndPlace() {
    assertThatThrownBy(() -> stored(GeometryKind.ANY, SQUARE.getExteriorRing()))
        .isInstanceOf(StoreException.class)
        .hasMessageStartingWith("Feature 'a' of layer 'zones': the geometry is a LinearRing");
    Geometry two = copies(SQUARE, 2).copy();
    Coordinate[] points = two.getGeometryN(1).getCoordinates();
    points[0].y = 0.5;
    assertThatThrownBy(() -> stored(GeometryKind.ANY, two))
        .hasMessageContaining("the shell of polygon 2 does not end where it starts");
    points[2].y = Double.NaN;
    assertThatThrownBy(() -> stored(GeometryKind.ANY, two))
        .hasMessageEndingWith("vertex 3 of the shell of polygon 2 is not finite: (1.0, NaN)");
  }

  @Test
  void badValuesAreRefusedNamingTheAttribute() {
    FeatureCodec codec = codec(GeometryKind.ANY, new Attribute("n", AttributeType.LONG, false, 0));
    assertThatThrownBy(() -> codec.validate(null, null, new Object[] {null}))
        .hasMessage("A new feature of layer 'zones': attribute 'n' must not be null");
    assertThatThrownBy(() -> codec.validate("a", null, new Object[] {"1"}))
        .hasMessageEndingWith("attribute 'n' takes a java.lang.Long, not a java.lang.String");
    assertThatThrownBy(() -> codec.validate("a", null, NO_VALUES))
        .hasMessageEndingWith("there are 0 values for 1 attributes");
  }

  @Test
  void limitsAreEnforced() {
    Polygon large = FACTORY.createPolygon(RandomShapes.blob(10_000));
    assertThatThrownBy(() -> stored(GeometryKind.ANY, copies(large, Shape.MAX_VERTICES / 10_000)))
        .hasMessageEndingWith("10001000 vertices, above the limit of 10000000");
    Geometry empties = copies(FACTORY.createPolygon(), Shape.MAX_RINGS + 1);
    assertThatThrownBy(() -> stored(GeometryKind.ANY, empties))
        .hasMessageEndingWith("limit of 1000000 rings");

    FeatureCodec codec =
        codec(
            GeometryKind.ANY,
            new Attribute("a", AttributeType.BYTES),
            new Attribute("b", AttributeType.STRING));
    byte[] most = new byte[FeatureCodec.MAX_VALUE_BYTES - 100];
    codec.validate("x".repeat(FeatureCodec.MAX_ID_LENGTH), null, new Object[] {most, "fits"});
    assertThatThrownBy(() -> codec.validate("a", null, new Object[] {most, "€".repeat(50)}))
        .hasMessageEndingWith("attribute 'b' takes its values above the limit of 16 MiB");
    assertThatThrownBy(() -> codec.validateId("x".repeat(FeatureCodec.MAX_ID_LENGTH + 1)))
        .hasMessageEndingWith("the id has 4097 characters, above the limit of 4096");

    Attribute[] many =
        IntStream.rangeClosed(0, LayerSchema.MAX_ATTRIBUTES)
            .mapToObj(i -> new Attribute("a" + i, AttributeType.LONG))
            .toArray(Attribute[]::new);
    assertThatThrownBy(() -> codec(GeometryKind.ANY, many))
        .hasMessage("Layer 'zones' has 4097 attributes, above the limit of 4096");
    assertThatThrownBy(() -> codec(GeometryKind.ANY, new Attribute("geom", AttributeType.LONG)))
        .hasMessage("Layer 'zones' has two attributes named 'geom'");
  }

  private static Geometry copies(Polygon polygon, int count) {
    Polygon[] parts = new Polygon[count];
    Arrays.fill(parts, polygon);
    return FACTORY.createMultiPolygon(parts);
  }

  private static Geometry stored(GeometryKind kind, Geometry geometry) {
    return codec(kind).shape("a", geometry).toGeometry(FACTORY);
  }

  private static FeatureCodec codec(GeometryKind kind, Attribute... attributes) {
    return new FeatureCodec(
        new LayerSchema(
            "zones", new GeometryColumn("geom", 0, kind, true), null, List.of(attributes)));
  }
}
