package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;

/** What becomes of requests when the server is closed. */
@Timeout(Patience.TEST_SECONDS)
class ClosingTest extends ServedTexts {
  @Test
  void closingLetsRequestsFinishAndTakesNoNewOnes() throws Exception {
    start();
    PlainConnection reading = startDownload();
    PlainConnection sending = startUpload();
    PlainConnection idle = connect();
    assertThat(idle.ask("/health").answer().status()).isEqualTo(200);

    CompletableFuture<Void> closing = CompletableFuture.runAsync(server::close);
    Patience.await("a refusal", () -> idle.ask("/health").answer().status() == 503);
    assertThatThrownBy(this::connect).isInstanceOf(ConnectException.class);
    finishUpload(sending);
    assertThat(reading.chunks().endsWith(WHOLE)).isTrue();
    closing.get();
    assertThat(server.log()).isEmpty();
  }

  @Test
  void closingWaitsNoLongerThanTheGrace() throws Exception {
    start(time.limits(), Duration.ofMillis(100));
    PlainConnection reading = startDownload();
    connect().ask(COSTLY).stopSendingAndAwaitProbe();
    server.close();
    assertThatThrownBy(reading::chunks).isInstanceOf(IOException.class);
    assertThat(server.log()).containsExactly("Stopping with 2 request(s) unfinished");
  }
}
