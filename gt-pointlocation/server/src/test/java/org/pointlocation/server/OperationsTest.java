package org.pointlocation.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.ManualTime;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Health, metrics, the access log, gzip and CORS. */
@Timeout(Patience.TEST_SECONDS)
class OperationsTest {
  private static final String PAGE = "https://maps.example";

  @TempDir private Path folder;
  private Path store;

  @BeforeEach
  void writeStore() throws IOException {
    store = Layers.write(folder.resolve("grid.db"), Layers.grid("grid", null, 0, 0, 30, ""));
  }

  @Test
  void healthFailsWhileThePathHoldsNoStore() throws Exception {
    try (TestServer server = new TestServer(store)) {
      assertThat(server.get("health").json()).hasToString("{\"status\":\"ok\",\"commit\":1}");
      Path aside = Files.move(store, folder.resolve("aside.db"));
      assertThat(server.get("health").status()).isEqualTo(503);
      Files.writeString(store, "not a store");
      Reply failing = server.get("health");
      assertThat(failing.status()).isEqualTo(503);
      assertThat(failing.text()).contains("cannot be read").doesNotContain("grid.db");
      Files.move(aside, store, ATOMIC_MOVE);
      assertThat(server.get("health").status()).isEqualTo(200);
      assertThat(server.log()).filteredOn(line -> line.contains("health check")).hasSize(2);
    }
  }

  /** Each is what a {@code cp} over the served file does on its way. */
  @ParameterizedTest
  @ValueSource(strings = {"emptied", "cut short", "overwritten"})
  void healthFailsWhenTheServedFileIsDamaged(String damage) throws Exception {
    try (TestServer server = new TestServer(store)) {
      assertThat(server.get("health").status()).isEqualTo(200);
      byte[] bytes = Files.readAllBytes(store);
      switch (damage) {
        case "emptied" -> Files.write(store, new byte[0]);
        case "cut short" -> Files.write(store, Arrays.copyOf(bytes, bytes.length - 4096));
        default -> Files.write(store, new byte[bytes.length], WRITE);
      }
      assertThat(server.get("health").status()).isEqualTo(503);
      assertThat(server.get("metrics").text()).contains("pointlocation_store_readable 0\n");
    }
  }

  @Test
  void metricsCountRequestsAndFollowCommits() throws Exception {
    try (TestServer server = new TestServer(store)) {
      for (String path : List.of("locate?x=1&y=1", "locate?x=2&y=1", "locate?x=a", "a%22b", "c")) {
        server.get(path);
      }
      server.awaitMetric("requests_total{path=\"/locate\",status=\"200\"}", 2);
      server.awaitMetric("requests_total{path=\"/locate\",status=\"400\"}", 1);
      server.awaitMetric("requests_total{path=\"other\",status=\"404\"}", 2);
      String duration = "request_duration_seconds_";
      assertThat(server.metric(duration + "bucket{path=\"/locate\",le=\"+Inf\"}")).isEqualTo(3);
      assertThat(server.metric(duration + "bucket{path=\"/locate\",le=\"60\"}")).isEqualTo(3);
      assertThat(server.metric(duration + "count{path=\"/locate\"}")).isEqualTo(3);
      assertThat(server.metric(duration + "sum{path=\"/locate\"}")).isPositive();
      assertThat(server.metric("errors_total{path=\"/locate\"}")).isZero();
      assertThat(server.metric("commit")).isEqualTo(1);

      Layers.write(store, Layers.grid("a\"} 1\nb\\", null, 0, 0, 2, ""));
      assertThat(server.metric("commit")).isEqualTo(2);
      assertThat(server.metric("features{layer=\"a\\\"} 1\\nb\\\\\"}")).isEqualTo(4);
      String label = "\\w+=\"(?:[^\"\\\\]|\\\\[\"\\\\n])*\"";
      assertThat(server.get("metrics").text().lines())
          .allMatch(
              line ->
                  line.matches(
                      "# (HELP|TYPE) \\w+ .+|\\w+(\\{%s(,%s)*})? [\\d.]+".formatted(label, label)));
    }
  }

  @Test
  void theAccessLogHasOneLineForEachRequestWhateverItHolds() throws Exception {
    Path log = Files.writeString(folder.resolve("access.log"), "earlier\n");
    try (TestServer server = new TestServer(store, settings(List.of(), log));
        PlainConnection client = new PlainConnection(server.url())) {
      client.get("/locate?x=1&y=1", "localhost");
      server.awaitMetric("requests_total{path=\"/locate\",status=\"200\"}", 1);
      client.get("/locate?x=\"\\\u2028%0A", "localhost");
      assertThat(client.send("not HTTP\r\n\r\n").status()).isGreaterThanOrEqualTo(400);
      Patience.await(
          "four lines",
          () ->
              Files.readAllLines(log).stream().filter(line -> !line.contains("/metrics")).count()
                  >= 4);
    }
    List<String> lines = Files.readAllLines(log);
    assertThat(lines.get(0)).isEqualTo("earlier");
    assertThat(lines.subList(1, lines.size()))
        .allMatch(
            line ->
                line.matches(
                    "127\\.0\\.0\\.1 - - \\[.+] \"([ !#-\\[\\]-~]|\\\\.)*\" \\d{3} \\d+ \\d+"))
        .anyMatch(line -> line.contains("\"GET /locate?x=1&y=1 HTTP/1.1\" 200 "))
        .anyMatch(line -> line.contains("x=\\\"\\\\\\xe2\\x80\\xa8%0A HTTP/1.1\" 400 "));
  }

  @Test
  void anAccessLogThatCannotBeOpenedIsNamed() {
    assertThatThrownBy(
            () -> new TestServer(store, settings(List.of(), folder.resolve("absent/access.log"))))
        .hasMessageContainingAll("Cannot write the access log", "access.log");
  }

  @Test
  void longAnswersAreCompressedForClientsThatAsk() throws Exception {
    try (TestServer server = new TestServer(store)) {
      for (String path : List.of("wfs?request=GetFeature&outputFormat=json", "map/map.js")) {
        Reply plain = server.get(path);
        Reply packed = TestServer.send(server.request(path).header("Accept-Encoding", "gzip"));
        assertThat(plain.header("Content-Encoding")).isEmpty();
        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(packed.http().body().length).isLessThan(plain.http().body().length / 2);
        byte[] unpacked =
            new GZIPInputStream(new ByteArrayInputStream(packed.http().body())).readAllBytes();
        assertThat(new String(unpacked, UTF_8)).isEqualTo(plain.text());
      }
      Reply point =
          TestServer.send(server.request("locate?x=0.5&y=0.5").header("Accept-Encoding", "gzip"));
      assertThat(point.ids()).containsExactly("0_0");
    }
  }

  @Test
  void onlyTheNamedOriginsMayReadAnswers() throws Exception {
    try (TestServer closed = new TestServer(store);
        TestServer named = new TestServer(store, settings(List.of(PAGE), null));
        TestServer open = new TestServer(store, settings(List.of("*"), null))) {
      assertThat(allowed(named, "locate?x=1&y=1", PAGE)).isEqualTo(PAGE);
      assertThat(allowed(named, "locate?x=wrong", PAGE)).isEqualTo(PAGE);
      assertThat(allowed(named, "locate?x=1&y=1", "https://mapsXexample")).isEmpty();
      assertThat(allowed(named, "locate?x=1&y=1", PAGE + ".other.example")).isEmpty();
      assertThat(allowed(closed, "locate?x=1&y=1", PAGE)).isEmpty();
      assertThat(allowed(open, "locate?x=1&y=1", PAGE)).isIn(PAGE, "*");

      Reply preflight =
          TestServer.send(
              named
                  .request("locate")
                  .method("OPTIONS", HttpRequest.BodyPublishers.noBody())
                  .header("Origin", PAGE)
                  .header("Access-Control-Request-Method", "POST")
                  .header("Access-Control-Request-Headers", "content-type"));
      assertThat(preflight.status()).isBetween(200, 204);
      assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo(PAGE);
      assertThat(preflight.header("Access-Control-Allow-Methods")).contains("POST");
      assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Content-Type");
      assertThat(preflight.header("Access-Control-Allow-Credentials")).isEmpty();
    }
  }

  private static String allowed(TestServer server, String path, String origin) throws Exception {
    return TestServer.send(server.request(path).header("Origin", origin))
        .header("Access-Control-Allow-Origin");
  }

  static ServerSettings settings(List<String> origins, Path accessLog) {

    return new ServerSettings(
        "127.0.0.1",
        0,
        10_000,
        null,
        new ManualTime().limits(),
        Patience.LIMIT,
        origins,
        accessLog,
        List.of());
  }
}
