package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.OgcSchemas;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Awkward names, ids and values come back as they were stored. */
class ValuesTest {
  private static final String TEXT = "<b a=\"'\">&amp;]]>\r\n\\ Zürich 😀";
  private static final String ID = "a b/<c>_x0020_";
  private static final String FIELD = "1 land/use:<é>";
  private static final String SHAPE =
      "MULTIPOLYGON(((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 4)),"
          + " ((20 0.1, 21.000000000000004 1e-300, 21 1, 20 0.1)))";

  private static TestServer server;
  private static Geometry shape;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    shape = new WKTReader().read(SHAPE);
    SimpleFeatureTypeBuilder builder = Layers.type("2024&odd", null);
    builder.add(FIELD, String.class);
    builder.add("big", Long.class);
    builder.add("ratio", Double.class);
    builder.add("price", BigDecimal.class);
    builder.add("open", Boolean.class);
    builder.add("day", Date.class);
    builder.add("time", Time.class);
    builder.add("moment", Timestamp.class);
    builder.add("bytes", byte[].class);
    SimpleFeatureType type = builder.buildFeatureType();
    Object[] values = {
      shape,
      TEXT + "\0",
      Long.MAX_VALUE,
      Double.NEGATIVE_INFINITY,
      new BigDecimal("1E+3"),
      true,
      Date.valueOf("2024-02-29"),
      Time.valueOf("07:08:00"),
      Timestamp.from(Instant.parse("2024-02-29T07:08:09.123Z")),
      new byte[] {1, 2, 3}
    };
    Object[] onlyEmpty = new Object[values.length];
    onlyEmpty[0] = new WKTReader().read("POLYGON EMPTY");
    server =
        new TestServer(
            Layers.write(
                folder.resolve("odd.db"),
                List.of(
                    Layers.feature(type, ID, values),
                    Layers.feature(type, "nulls", new Object[values.length]),
                    Layers.feature(type, "empty", onlyEmpty))));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void gmlIsValidAndKeepsTheText() throws Exception {
    Reply reply = server.getFeature("typeNames=pl:_x0032_024_x0026_odd");
    OgcSchemas.validate(server.get("wfs?request=GetCapabilities").text());
    OgcSchemas.validate(
        reply.text(), OgcSchemas.compile(server.get("wfs?request=DescribeFeatureType").text()));
    assertThat(reply.texts("_x0031__x0020_land_x002F_use_x003A__x003C_é_x003E_"))
        .containsExactly(TEXT + "\uFFFD");
    assertThat(reply.texts("ratio")).containsExactly("-INF");
    assertThat(reply.texts("posList"))
        .hasSize(3)
        .last()
        .asString()
        .contains("21.000000000000004 1.0E-300");
  }

  @Test
  void jsonKeepsEveryValue() throws Exception {
    JsonNode feature = server.getFeature("outputFormat=json").json().at("/features/0");
    assertThat(feature.get("id").asText()).isEqualTo("2024&odd." + ID);
    assertThat(Layers.geometry(feature.get("geometry")).equalsExact(shape)).isTrue();
    assertThat(feature.get("properties").get(FIELD).asText()).isEqualTo(TEXT + "\0");
    assertThat(feature.get("properties").toString())
        .endsWith(
            """
            "big":9223372036854775807,"ratio":null,"price":1000.0,"open":true,"day":"2024-02-29",\
            "time":"07:08:00","moment":"2024-02-29T07:08:09.123Z","bytes":"AQID"}""");
    assertThat(server.get("locate?x=1&y=1").json().at("/features/0/properties"))
        .isEqualTo(feature.get("properties"));
  }

  @Test
  void escapedNamesAndIdsWorkInRequests() throws Exception {
    String gmlId = server.getFeature().ids().get(0);
    assertThat(server.getFeature("resourceId=_x0032_024_x0026_odd." + gmlId).ids())
        .containsExactly(gmlId);
    assertThat(server.getFeature("resourceId=2024&odd." + ID).ids()).containsExactly(gmlId);
    assertThat(server.getFeature("cql_filter=\"" + FIELD + "\" LIKE '%Zürich%'").ids())
        .containsExactly(gmlId);
    assertThat(
            server
                .getFeature("cql_filter=day = '2024-02-29' AND moment AFTER 2024-01-01T00:00:00Z")
                .ids())
        .containsExactly(gmlId);
  }

  @Test
  void anErrorQuotesTheClientAsText() throws Exception {
    assertThat(server.getFeature("typeNames=<script>\1</script>").refusal())
        .contains("<script>\uFFFD</script>");
  }
}
