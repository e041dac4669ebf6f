package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.TimeLimits;
import org.pointlocation.server.support.ManualTime;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Slow, costly and abandoned requests on loopback, and what others get meanwhile. */
@Timeout(Patience.TEST_SECONDS)
class FairnessTest extends ServedTexts {
  private static final int MORE_THAN_THREADS = Capacity.THREADS + 6;
  private static final Duration OVER_LIMIT = ManualTime.PIECE.plusSeconds(1);
  private static final String UNDER_WAY = "requests_under_way";

  @Test
  void lookupsGoOnBesideTwoHundredTricklingClients() throws Exception {
    start();
    List<PlainConnection> uploads = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      uploads.add(startUpload());
    }
    server.awaitMetric(UNDER_WAY, 201);
    assertAnswers();
    for (PlainConnection client : uploads.subList(0, 150)) {
      finishUpload(client);
    }
    leave();
    server.awaitMetric("requests_total{path=\"/locate\",status=\"499\"}", 50);
    String badChunk =
        "POST /locate HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n";
    assertThat(connect().send(badChunk).status()).isEqualTo(400);
  }

  @Test
  void lookupsGoOnBesideClientsThatDoNotRead() throws Exception {
    start();
    PlainConnection first = startDownload();
    for (int i = 1; i < MORE_THAN_THREADS; i++) {
      startDownload();
    }
    assertAnswers();
    server.awaitMetric(UNDER_WAY, MORE_THAN_THREADS + 1);
    assertThat(first.chunks().endsWith(WHOLE)).isTrue();
    leave();
    server.awaitMetric(requests(499), MORE_THAN_THREADS - 1);
  }

  @Test
  void costlyFiltersLeaveThreadsForLookupsAndStopWhenTheirClientsLeave() throws Exception {
    start();
    for (int i = 0; i < MORE_THAN_THREADS; i++) {
      connect().ask(COSTLY);
    }
    server.awaitMetric(UNDER_WAY, MORE_THAN_THREADS + 1);
    assertLocates();
    leave();
    server.awaitMetric(requests(499), MORE_THAN_THREADS);
    assertAnswers();
  }

  @Test
  void headRunsNoFilterAndStatesNoLength() throws Exception {
    start();
    Reply head = head(COSTLY);
    assertThat(head.status()).isEqualTo(200);
    assertThat(head.header("Content-Type")).isEqualTo("application/json");
    assertThat(head.header("Content-Length")).isEmpty();
    assertThat(head(LONG_ANSWER + "&typeNames=absent").status()).isEqualTo(400);
    assertAnswers();
  }

  @Test
  void theTimeLimitEndsACostlyFilterWithAnError() throws Exception {
    start();
    PlainConnection costly = connect().ask(COSTLY).stopSendingAndAwaitProbe();

    time.pass(OVER_LIMIT);
    PlainConnection.Answer stopped = costly.answer();
    assertThat(stopped.status()).isEqualTo(503);
    assertThat(stopped.body()).contains("ExceptionReport", "time limit of 120.0 s");
  }

  @Test
  void anAnswerThatIsBrokenOffAtATimeLimitCountsAsAnError() throws Exception {
    start();
    PlainConnection client = startDownload();
    // Until the system's buffers are full, pieces are taken and so start the time anew.
    Patience.await(
        "the answer to be broken off",
        () -> {
          time.pass(OVER_LIMIT);
          return server.metric(requests(503)) == 1;
        });
    assertThatThrownBy(client::chunks).isInstanceOf(IOException.class);
    assertThat(server.metric("errors_total{path=\"/wfs\"}")).isEqualTo(1);
  }

  /** Each limit is the only one, so the connection ends by it or never. */
  @ParameterizedTest
  @CsvSource({"100, 0", "0, 100"})
  void theLimitsGoByTheRealClock(int idleMillis, int pieceMillis) throws Exception {
    start(
        new TimeLimits(
            Duration.ofMillis(idleMillis),
            Duration.ofMillis(pieceMillis),
            Duration.ZERO,
            TimeLimits.DEFAULTS.stopwatch()),
        Patience.LIMIT);
    PlainConnection client = connect();
    client.write("GET /locate?x=0");
    assertThatThrownBy(client::line).isInstanceOfAny(EOFException.class, SocketException.class);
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

  private static String requests(int status) {
    return "requests_total{path=\"/wfs\",status=\"" + status + "\"}";
  }
}
