package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;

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
    "layer=plain&x=1&y=2&crs=EPSG:4326, has no CRS"
  })
  void saysWhatIsWrong(String query, String expected) throws Exception {
    assertRefused(server.get("locate?" + query), expected);
  }

  private static void assertRefused(Reply reply, String expected) throws Exception {
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("error").asText()).contains(expected);
  }
}
