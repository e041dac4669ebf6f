package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.support.ManualTime;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;

/**
 * Whom the time limits end and whom they spare, on made-up answers and by a clock moved by hand.
 */
@Timeout(Patience.TEST_SECONDS)
class TimeLimitsTest {
  private static final int PIECE_BYTES = 64 * 1024;

  /** More than a system buffers for a connection, so that the write has to wait for the client. */
  private static final int BEYOND_BUFFERS = 40 << 20;

  private static final Duration UNDER_LIMIT = ManualTime.PIECE.minusSeconds(1);
  private static final Duration OVER_LIMIT = ManualTime.PIECE.plusSeconds(1);

  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile BareServer server;

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aHeadThatNeverEndsLosesItsConnection() throws Exception {
    serve(exchange -> exchange.respond("text/plain"));
    try (PlainConnection client = server.connect()) {
      client.write("GET /?x=");
      Patience.await(
          "the connection to be closed",
          () -> {
            server.pass(OVER_LIMIT);
            return catchThrowable(() -> client.write("0")) instanceof IOException;
          });
    }
  }

  /** The sweep may come before the server has begun to wait for the body, or after. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBodyThatComesTooLateIsRefused(boolean sweepsEarly) throws Exception {
    CompletableFuture<Void> screened = new CompletableFuture<>();
    serve(
        new MadeUpService() {
          @Override
          public void screen(Exchange exchange) {
            if (sweepsEarly) {
              server.pass(OVER_LIMIT);
            }
            screened.complete(null);
          }

          @Override
          public void answer(Exchange exchange) {
            exchange.respond("text/plain");
          }
        });
    try (PlainConnection client = server.connect()) {
      client.write("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n[");
      screened.get();
      if (!sweepsEarly) {
        server.awaitReading();
        server.pass(OVER_LIMIT);
      }
      assertThat(client.answer())
          .isEqualTo(new PlainConnection.Answer(408, "The request's body did not arrive in time."));
    }
  }

  @Test
  void aPieceThatIsNotReadIsBrokenOff() throws Exception {
    serve(exchange -> writePieces(exchange, 1, BEYOND_BUFFERS, Duration.ZERO));
    try (PlainConnection client = server.connect().ask("/")) {
      assertThat(client.line()).contains("200");
      server.pass(OVER_LIMIT);
      ended.get();
      assertThatThrownBy(client::chunks).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aDownloadThatKeepsMovingOutlastsTheLimitForAPiece() throws Exception {
    serve(exchange -> writePieces(exchange, 10, PIECE_BYTES, UNDER_LIMIT));
    try (PlainConnection client = server.connect().ask("/")) {
      assertThat(client.chunks()).hasSize(10 * PIECE_BYTES);
    }
  }

  @Test
  void aDownloadThatKeepsMovingEndsAtTheTotalLimit() throws Exception {
    int pieces = (int) ManualTime.TOTAL.dividedBy(UNDER_LIMIT) + 2;
    serve(exchange -> writePieces(exchange, pieces, PIECE_BYTES, UNDER_LIMIT));
    try (PlainConnection client = server.connect().ask("/")) {
      assertThatThrownBy(client::chunks).isInstanceOf(IOException.class);
    }
  }

  /** Any error is being written for a moment. This one is long, so that a sweep can meet it. */
  @Test
  void theErrorThatTellsOfTheLimitIsNotBrokenOffByIt() throws Exception {
    serve(
        new MadeUpService() {
          @Override
          public void answer(Exchange exchange) {
            writePieces(exchange, 1, PIECE_BYTES, OVER_LIMIT);
          }

          @Override
          public void report(Exchange exchange, RequestException problem) throws IOException {
            exchange.respond(problem.status(), "text/plain").write(new byte[BEYOND_BUFFERS]);
          }
        });
    try (PlainConnection client = server.connect().ask("/")) {
      // The first nine bytes may come ahead of the rest, and the status cannot.
      while (client.character() != ' ') {}
      assertThat(client.character()).isEqualTo('5');
      server.sweep();
      while (!client.line().isEmpty()) {}
      assertThat(client.skipUpTo(BEYOND_BUFFERS)).isEqualTo(BEYOND_BUFFERS);
    }
  }

  @Test
  void theLimitsAreNotThoseOfAConnection() throws Exception {
    serve(exchange -> exchange.respond("text/plain"));
    try (PlainConnection client = server.connect()) {
      assertThat(client.ask("/").answer().status()).isEqualTo(200);
      server.awaitRest();
      server.pass(ManualTime.TOTAL.multipliedBy(2));
      assertThat(client.ask("/").answer().status()).isEqualTo(200);
    }
  }

  private void serve(MadeUpService service) {
    server = new BareServer(BareServer.AMPLE_HEAP, service);
  }

  /** Answers with pieces of a size, each of which takes a time to make. */
  private void writePieces(Exchange exchange, int pieces, int bytes, Duration each) {
    AtomicInteger left = new AtomicInteger(pieces);
    OutputStream out = exchange.respond("text/plain");
    exchange.atEnd(() -> ended.complete(null));
    exchange.continueWith(
        () -> {
          if (left.getAndDecrement() == 0) {
            return false;
          }
          server.pass(each);
          out.write(new byte[bytes]);
          return true;
        });
  }
}
