package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.OgcSchemas;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Geometries that are invalid, empty or absent, in filters and in both output formats. */
class ShapesTest {
  private static final String OVERLAPPING_PARTS =
      "MULTIPOLYGON(((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 2, 6 2, 6 6, 2 6, 2 2)))";

  private static TestServer server;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("shapes");
    builder.setCRS(null);
    builder.add("before", String.class);
    builder.add("geom", Geometry.class);
    builder.add("after", String.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>();
    for (String wkt :
        List.of(
            OVERLAPPING_PARTS,
            "POLYGON((20 0, 29 0, 29 9, 20 0), (25 1, 27 1, 27 2, 25 1))",
            "MULTIPOLYGON(EMPTY, ((30 0, 31 0, 31 1, 30 0)))",
            "POLYGON EMPTY",
            "MULTIPOLYGON EMPTY")) {
      features.add(
          Layers.feature(type, "f" + features.size(), "b", new WKTReader().read(wkt), "a"));
    }
    features.add(Layers.feature(type, "none", "b", null, "a"));
    server = new TestServer(Layers.write(folder.resolve("shapes.db"), features));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RELATE(geom, %s, T*T***T**)   | POLYGON((3 3, 9 3, 9 5, 3 3))  | true
          RELATE(geom, %s, FF*FF****)   | POLYGON((3 3, 9 3, 9 5, 3 3))  | false
          OVERLAPS(geom, %s)            | POLYGON((3 3, 9 3, 9 5, 3 3))  | true
          TOUCHES(geom, %s)             | POLYGON((6 3, 9 3, 9 5, 6 3))  | true
          CROSSES(geom, %s)             | LINESTRING(5 3, 9 3)           | true
          CONTAINS(geom, %s)            | LINESTRING(0 0, 1 1)           | true
          WITHIN(geom, %s)              | POLYGON((0 0, 19 0, 0 19, 0 0)) | true
          """)
  void spatialFiltersAnswerWhereRingsCross(String filter, String operand, boolean holds)
      throws Exception {
    Geometry invalid = new WKTReader().read(OVERLAPPING_PARTS);
    Geometry other = new WKTReader().read(operand);
    assertThatThrownBy(() -> invalid.relate(other)).isInstanceOf(TopologyException.class);
    assertThat(server.getFeature("cql_filter=" + filter.formatted(operand)).ids().contains("f0"))
        .isEqualTo(holds);
  }

  /** These have enough pairs of edges for their distances to go through an index. */
  @Test
  void measuresDistancesBetweenLargeGeometries(@TempDir Path folder) throws Exception {
    SimpleFeatureType type = Layers.type("ring", null).buildFeatureType();
    Geometry ring =
        new GeometryFactory().createPolygon(ring(100, 5000), new LinearRing[] {ring(90, 5000)});
    try (TestServer large =
        new TestServer(
            Layers.write(folder.resolve("ring.db"), List.of(Layers.feature(type, "1", ring))))) {
      assertThat(hits(large, "DWithin", 80, 10.01)).isEqualTo("1");
      assertThat(hits(large, "DWithin", 80, 9.99)).isEqualTo("0");
      assertThat(hits(large, "Beyond", 80, 9.99)).isEqualTo("1");
    }
  }

  private static LinearRing ring(double radius, int edges) {
    return new GeometryFactory()
        .createLinearRing(
            IntStream.rangeClosed(0, edges)
                .mapToDouble(i -> 2 * Math.PI * (i % edges) / edges)
                .mapToObj(
                    angle -> new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle)))
                .toArray(Coordinate[]::new));
  }

  private static String hits(TestServer large, String operator, double radius, double distance)
      throws Exception {
    String positions =
        Stream.of(ring(radius, 2000).getCoordinates())
            .map(c -> (float) c.x + " " + (float) c.y)
            .collect(Collectors.joining(" "));
    String request =
        """
        <GetFeature resultType="hits" xmlns:gml="http://www.opengis.net/gml/3.2"><Query><Filter><%1$s>
          <ValueReference>geom</ValueReference>
          <gml:LineString><gml:posList>%2$s</gml:posList></gml:LineString><Distance>%3$s</Distance>
        </%1$s></Filter></Query></GetFeature>""";
    return large
        .post("wfs", request.formatted(operator, positions, distance))
        .xml()
        .getAttribute("numberMatched");
  }

  @Test
  void geoJsonHasEachPartAndRing() throws Exception {
    assertThat(server.getFeature("outputFormat=json", "startIndex=1").json().findValues("geometry"))
        .map(
            geometry ->
                geometry.path("type").asText()
                    + geometry.path("coordinates").toString().replace(".0", ""))
        .containsExactly(
            "Polygon[[[20,0],[29,0],[29,9],[20,0]],[[25,1],[27,1],[27,2],[25,1]]]",
            "MultiPolygon[[],[[[30,0],[31,0],[31,1],[30,0]]]]",
            "Polygon[]",
            "MultiPolygon[]",
            "");
  }

  @Test
  void gmlOfBothVersionsIsValidWithTheGeometryAmongTheValues() throws Exception {
    for (String version : List.of("2.0.0", "1.1.0")) {
      String described = server.get("wfs?request=DescribeFeatureType&version=" + version).text();
      Reply reply = server.getFeature("version=" + version);
      OgcSchemas.validate(
          reply.text(),
          version.equals("1.1.0")
              ? OgcSchemas.compileOlder(described)
              : OgcSchemas.compile(described));
      assertThat(reply.texts("interior")).containsExactly("25.0 1.0 27.0 1.0 27.0 2.0 25.0 1.0");
      assertThat(reply.elements("surfaceMember")).hasSize(4);
      assertThat(reply.elements("geom")).hasSize(5);
      assertThat(reply.elements("before")).hasSize(6).hasSameSizeAs(reply.elements("after"));
    }
  }
}
