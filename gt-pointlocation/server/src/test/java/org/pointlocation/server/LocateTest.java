package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;
import org.pointlocation.server.support.TestServer;

class LocateTest extends ServedGrids {
  @Test
  void givesIdAndAttributes() throws Exception {
    JsonNode answer = server.get("locate?layer=grid&x=11.5&y=52.5").json();
    assertThat(answer.get("features"))
        .hasToString("[{\"id\":\"grid.1_2\",\"properties\":{\"name\":\"Cell 1_2\",\"number\":6}}]");
    assertThat(answer.get("microseconds").isNumber()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "layer=grid&x=11&y=52, 0_1 0_2 1_1 1_2",
    "layer=grid&x=11&y=52&boundary=one, 1_2",
    "layer=grid&x=11&y=52&boundary=none, ''",
    "layer=grid&x=0&y=0, ''",
    "layer=latfirst&x=11.5&y=52.5, 2_1",
    "layer=swiss&x=7.4386324&y=46.9510828&crs=EPSG:4326, 0_1",
    "layer=swiss&x=7.4386324&y=46.9510828&crs=urn:ogc:def:crs:EPSG::4326, 0_1",
    "layer=swiss&x=7&y=946&crs=EPSG:4326, ''"
  })
  void pointsAreEastThenNorth(String query, String expected) throws Exception {
    assertThat(String.join(" ", server.get("locate?" + query).ids())).isEqualTo(expected);
  }

  /** A degree of longitude at 52.5 degrees north is 67.9 km. */
  @ParameterizedTest
  @CsvSource({
    "layer=grid&x=9.99&y=52.5&nearest=1km, grid.0_2=679",
    "layer=latfirst&x=9.99&y=52.5&nearest=1km, latfirst.2_0=679",
    "layer=grid&x=9.99&y=52.5&nearest=2000ft, ''",
    "layer=grid&x=10.99&y=52.5&nearest=1km, grid.0_2=0",
    "layer=grid&x=10.99&y=52.5&nearest=1km&where=number%3E3, grid.1_2=679",
    "layer=grid&x=11.01&y=52.5&within=1km, grid.1_2=0 grid.0_2=679",
    "layer=plain&x=-3&y=8&nearest=5, plain.0_3=5",
    "layer=swiss&layer=latfirst&x=2599990&y=1200000&nearest=1e9, swiss.0_1=9 latfirst.0_0=388292"
  })
  void measuresDistances(String query, String expected) throws Exception {
    assertThat(server.get("locate?" + query).json().get("features"))
        .map(feature -> feature.get("id").asText() + "=" + feature.get("distance").asInt())
        .containsExactlyElementsOf(expected.isEmpty() ? List.of() : List.of(expected.split(" ")));
  }

  @Test
  void aBatchAsksSeveralLayers() throws Exception {
    JsonNode answer =
        server
            .post(
                "locate?layer=grid&layer=latfirst&border-distance=true&where=number%3C9",
                "[[11.01, 52.5], [0, 0], [11.5, 50.5]]")
            .json();
    assertThat(answer.get("layers")).hasToString("[\"grid\",\"latfirst\"]");
    assertThat(answer.get("results"))
        .extracting(result -> result.findValuesAsText("id").toString())
        .containsExactly("[grid.1_2]", "[]", "[grid.1_0, latfirst.0_1]");
    assertThat(answer.at("/results/0/features/0/border_distance").asInt()).isEqualTo(679);
    assertThat(answer.at("/results/2/features/1/layer").asText()).isEqualTo("latfirst");
    assertThat(server.post("locate?layer=grid", "[]").json().get("results")).isEmpty();
  }

  @Test
  void aDistanceThatTakesInTooManyIsRefused(@TempDir Path folder) throws Exception {
    Path file = Layers.write(folder.resolve("many.db"), Layers.grid("many", null, 0, 0, 101, ""));
    try (TestServer many = new TestServer(file)) {
      assertRefused(many.get("locate?x=0&y=0&within=1e9"), "More than 10000 polygons");
      assertThat(many.get("locate?x=0&y=0&within=1e9&where=number%3C10000").ids()).hasSize(10_000);
      assertThat(many.get("locate?x=-1&y=0&nearest=1e9").ids()).containsExactly("0_0");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"grid | 700 | 0_2", "grid | 600 | ''", "latfirst | 700 | 2_0"})
  void theWfsMeasuresMetresToo(String layer, int metres, String expected) throws Exception {
    String filter = "cql_filter=withinMeters(geom, SRID=4326;POINT(9.99 52.5), %s) = true";
    Reply reply =
        server.getFeature("typeNames=" + layer, "outputFormat=json", filter.formatted(metres));
    assertThat(String.join(" ", reply.ids())).isEqualTo(expected);
    assertThat(server.getFeature("typeNames=" + layer, filter.formatted(-metres)).status())
        .isEqualTo(400);
  }

  @Test
  void aBatchKeepsItsOrder() throws Exception {
    JsonNode results =
        server.post("locate?layer=plain", "[[3.5, 0.5], [-1, 9], [1, 0.5]]").json().get("results");
    assertThat(results)
        .extracting(result -> result.findValuesAsText("id").toString())
        .containsExactly("[plain.3_0]", "[]", "[plain.0_0, plain.1_0]");
    assertThat(results.at("/1/y").asDouble()).isEqualTo(9);
  }

  @Test
  void aBatchHasALimit() throws Exception {
    String full = Collections.nCopies(Limits.BATCH_POINTS, "[0.5,0.5]").toString();
    assertThat(server.post("locate?layer=plain", full).json().get("results"))
        .hasSize(Limits.BATCH_POINTS);
    assertRefused(
        server.post("locate?layer=plain", "[[1,1]," + full.substring(1)), "at most 10000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{}",
        "[1,2]",
        "[[1]]",
        "[[1,2,3]]",
        "[[1,\"2\"]]",
        "[[1,2]",
        "[[1,1e999]]",
        "[][]",
        "[[[1,2]]]"
      })
  void refusesABrokenBatch(String body) throws Exception {
    assertRefused(server.post("locate?layer=plain", body), "[x, y] pairs");
  }

  @ParameterizedTest
  @CsvSource({
    "x=1&y=2, layer is missing",
    "layer=grid&x=1, y is missing",
    "layer=grid&x=1&y=2d, not a finite number",
    "layer=grid&x=1&y=2&boundary=some, 'all, none or one'",
    "layer=plain&x=1&y=2&crs=EPSG:4326, has no CRS",
    "layer=grid&x=1&y=2&nearest=-1, negative",
    "layer=grid&x=1&y=2&within=NaN, not a number",
    "layer=grid&x=1&y=2&within=3yd, unknown unit",
    "layer=grid&x=1&y=2&within=1&nearest=1, not both",
    "layer=plain&x=1&y=2&nearest=1km, has no CRS",
    "layer=grid&x=1&y=2&border-distance=yes, true or false",
    "layer=grid&layer=none&x=1&y=2, no layer 'none'",
    "layer=grid&layer=plain&x=1&y=2, cannot be placed in plain",
    "layer=grid&x=1&y=2&where=nmae=1, 'may name only: name, number'",
    "layer=grid&x=1&y=2&where=area(geom)=1, may name only",
    "layer=grid&x=1&y=2&where=env(name)=1, not allowed",
    "layer=grid&x=1&y=2&where=number=%27six%27, no number",
    "layer=grid&x=1&y=2&where=name=, cannot be read"
  })
  void saysWhatIsWrong(String query, String expected) throws Exception {
    assertRefused(server.get("locate?" + query), expected);
  }

  private static void assertRefused(Reply reply, String expected) throws Exception {
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("error").asText()).contains(expected);
  }
}
