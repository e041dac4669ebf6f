package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Slow, costly and abandoned requests on loopback, and what others get meanwhile. */
@Timeout(120)
class FairnessTest {
  private static final int FEATURES = 1000;
  private static final Duration SHORT = Duration.ofMillis(400);

  /** A time limit within which even a cold server on a busy machine starts a simple answer. */
  private static final Duration AMPLE = Duration.ofSeconds(2);

  private static final Duration LONG = Duration.ofMinutes(5);
  private static final int MORE_THAN_THREADS = Capacity.THREADS + 6;

  /** 10 MB, which is more than the system buffers for a connection. */
  private static final String LONG_ANSWER = "/wfs?request=GetFeature&outputFormat=json";

  /** Minutes of work, with nothing to send until the end. */
  private static final String COSTLY =
      LONG_ANSWER
          + "&"
          + TestServer.query(
              "cql_filter="
                  + ("text LIKE '" + "%a".repeat(200) + "%b' OR ").repeat(9)
                  + "text = ''");

  private static final String POST = "POST /locate HTTP/1.1\r\nHost: localhost\r\nContent-Length: ";
  private static final String WHOLE = "\"numberReturned\":" + FEATURES + "}";
  private static final String UNDER_WAY = "requests_under_way";

  private static Path store;
  private final List<PlainConnection> clients = new ArrayList<>();
  private TestServer server;

  @BeforeAll
  static void writeStore(@TempDir Path folder) throws IOException {
    SimpleFeatureTypeBuilder builder = Layers.type("texts", null);
    builder.add("text", String.class);
    SimpleFeatureType type = builder.buildFeatureType();
    store =
        Layers.write(
            folder.resolve("texts.db"),
            IntStream.range(0, FEATURES)
                .mapToObj(
                    n -> Layers.feature(type, "f" + n, Layers.square(n, 0, 1), "a".repeat(10_000)))
                .toList());
  }

  @AfterEach
  void stop() throws IOException {
    leave();
    server.close();
    assertThat(server.log()).noneMatch(line -> line.contains("failed"));
  }

  @Test
  void lookupsGoOnBesideTwoHundredTricklingClients() throws Exception {
    start(LONG, LONG);
    for (int i = 0; i < 200; i++) {
      connect(POST + "11\r\n\r\n[[0.5,");
    }
    server.awaitMetric(UNDER_WAY, 201);
    assertAnswers();
    for (PlainConnection client : clients.subList(0, 150)) {
      assertThat(client.send("0.5]]").body()).contains("texts.f0");
    }
    leave();
    server.awaitMetric("requests_total{path=\"/locate\",status=\"499\"}", 50);
    String badChunk =
        "POST /locate HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n";
    assertThat(connect(badChunk).answer().status()).isEqualTo(400);
  }

  @Test
  void lookupsGoOnBesideClientsThatDoNotRead() throws Exception {
    start(LONG, LONG);
    for (int i = 0; i < MORE_THAN_THREADS; i++) {
      assertThat(connect(get(LONG_ANSWER)).line()).contains("200");
    }
    assertAnswers();
    assertThat(server.metric(UNDER_WAY)).isEqualTo(MORE_THAN_THREADS + 1);
    assertThat(clients.get(0).chunks()).endsWith(WHOLE);
    leave();
    server.awaitMetric(requests(499), MORE_THAN_THREADS - 1);
  }

  @Test
  void costlyFiltersLeaveThreadsForLookupsAndStopWhenTheirClientsLeave() throws Exception {
    start(LONG, LONG);
    for (int i = 0; i < MORE_THAN_THREADS; i++) {
      connect(get(COSTLY));
    }
    server.awaitMetric(UNDER_WAY, MORE_THAN_THREADS + 1);
    assertLocates();
    leave();
    server.awaitMetric(requests(499), MORE_THAN_THREADS);
    assertAnswers();
  }

  @Test
  void aCostlyFilterEndsAtTheTimeLimitAndAPipelinedRequestIsNotTakenForALeave() throws Exception {
    start(Duration.ofSeconds(1), LONG);
    PlainConnection client = connect(get(COSTLY));
    // The second request is to wait in the socket, so the first must have been read.
    Thread.sleep(SHORT.toMillis());
    PlainConnection.Answer stopped = client.get("/health", "localhost");
    assertThat(stopped.status()).isEqualTo(503);
    assertThat(stopped.body()).contains("ExceptionReport", "time limit of 1.0 s");
    assertThat(client.answer().body()).contains("ok");
  }

  @Test
  void headRunsNoFilterAndStatesNoLength() throws Exception {
    start(LONG, LONG);
    Reply head = head(COSTLY);
    assertThat(head.status()).isEqualTo(200);
    assertThat(head.header("Content-Type")).isEqualTo("application/json");
    assertThat(head.header("Content-Length")).isEmpty();
    assertThat(head(LONG_ANSWER + "&typeNames=absent").status()).isEqualTo(400);
    assertAnswers();
  }

  @Test
  void theTimeLimitEndsRequestsThatAreNeverIdle() throws Exception {
    start(SHORT, LONG);
    PlainConnection inBody = connect(POST + "9999\r\n\r\n[");
    PlainConnection inHead = connect("GET /locate?x=0");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 2000; i++) {
                inHead.write("0");
                Thread.sleep(10);
              }
            })
        .isInstanceOf(IOException.class);
    assertThat(inBody.answer())
        .hasToString(
            "Answer[status=408, body={\"error\":\"The request's body did not arrive in time.\"}]");
  }

  @Test
  void theTimeLimitBreaksOffAnAnswerThatIsNotRead() throws Exception {
    start(AMPLE, LONG);
    PlainConnection client = connect(get(LONG_ANSWER));
    server.awaitMetric(requests(503), 1);
    assertThatThrownBy(client::chunks).isInstanceOf(IOException.class);
    assertThat(server.metric("errors_total{path=\"/wfs\"}")).isEqualTo(1);
  }

  @Test
  void theTimeLimitIsNotThatOfAConnection() throws Exception {
    start(AMPLE, LONG);
    PlainConnection client = connect("");
    assertThat(client.get("/map/map.css", "localhost").status()).isEqualTo(200);
    Thread.sleep(AMPLE.plus(SHORT).toMillis());
    assertThat(client.get("/map/map.css", "localhost").status()).isEqualTo(200);
  }

  @Test
  void closingLetsRequestsFinishAndTakesNoNewOnes() throws Exception {
    start(LONG, LONG);
    PlainConnection reading = connect(get(LONG_ANSWER));
    PlainConnection sending = connect(POST + "11\r\n\r\n[[0.5,");
    PlainConnection idle = connect("");
    assertThat(idle.get("/health", "localhost").status()).isEqualTo(200);
    server.awaitMetric(UNDER_WAY, 3);

    CompletableFuture<Void> closing = CompletableFuture.runAsync(server::close);
    while (idle.get("/health", "localhost").status() != 503) {
      Thread.sleep(10);
    }
    assertThatThrownBy(() -> connect("")).isInstanceOf(ConnectException.class);
    assertThat(sending.send("0.5]]").body()).contains("texts.f0");
    assertThat(reading.chunks()).endsWith(WHOLE);
    closing.get();
    assertThat(server.log()).isEmpty();
  }

  @Test
  void closingWaitsNoLongerThanTheGrace() throws Exception {
    start(LONG, SHORT);
    PlainConnection reading = connect(get(LONG_ANSWER));
    connect(get(COSTLY));
    server.awaitMetric(UNDER_WAY, 3);
    server.close();
    assertThatThrownBy(reading::chunks).isInstanceOf(IOException.class);
    assertThat(server.log()).containsExactly("Stopping with 2 request(s) unfinished");
  }

  private void start(Duration timeLimit, Duration grace) throws IOException {
    server = new TestServer(store, TestServer.timed(timeLimit, grace));
  }

  private void assertLocates() throws Exception {
    assertThat(server.get("locate?x=1.5&y=0.5").ids()).containsExactly("f1");
    assertThat(server.post("locate", "[[2.5, 0.5]]").text()).contains("texts.f2");
  }

  private void assertAnswers() throws Exception {
    assertLocates();
    assertThat(server.getFeature("resourceId=texts.f3").ids()).containsExactly("f3");
  }

  private Reply head(String target) throws Exception {
    return TestServer.send(
        server.request(target).method("HEAD", HttpRequest.BodyPublishers.noBody()));
  }

  private PlainConnection connect(String firstText) throws IOException {
    PlainConnection client = new PlainConnection(server.url());
    clients.add(client);
    client.write(firstText);
    return client;
  }

  private void leave() throws IOException {
    for (PlainConnection client : clients) {
      client.close();
    }
  }

  private static String get(String target) {
    return "GET " + target + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
  }

  private static String requests(int status) {
    return "requests_total{path=\"/wfs\",status=\"" + status + "\"}";
  }
}
