package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;

/** Clients that wait long for made-up answers, and how they are told from those that have left. */
@Timeout(Patience.TEST_SECONDS)
class PatientClientsTest implements MadeUpService {
  private static final int PIECE_BYTES = 64 * 1024;
  private static final Duration STEP = Duration.ofMillis(50);

  /** Enough steps for the server to look at the connection twice. */
  private static final int A_WHILE = 10;

  private final AtomicBoolean mayWritePiece = new AtomicBoolean();
  private final AtomicBoolean mayEnd = new AtomicBoolean();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** A permit for each step that had nothing to write, since the latest piece. */
  private final Semaphore silentSteps = new Semaphore(0);

  private final BareServer server = new BareServer(BareServer.AMPLE_HEAP, this);

  @AfterEach
  void stop() {
    mayEnd.set(true);
    server.close();
  }

  @Test
  void oneThatStopsSendingGetsItsAnswerUnchanged() throws Exception {
    try (PlainConnection client = server.connect().ask("/").stopSendingAndAwaitProbe()) {
      assertThat(client.character()).isEqualTo('T');
      mayEnd.set(true);
      assertThat(client.line()).isEqualTo("TP/1.1 200 OK");
    }
  }

  @Test
  void oneThatStopsSendingGetsALongAnswerWithAPause() throws Exception {
    try (PlainConnection client = server.connect().ask("/").stopSendingAndAwaitProbe()) {
      mayWritePiece.set(true);
      assertThat(client.line()).isEqualTo("TTP/1.1 200 OK");
      silentSteps.acquire(A_WHILE);
      mayEnd.set(true);
      assertThat(client.chunks()).hasSize(PIECE_BYTES);
    }
  }

  @Test
  void aPipelinedRequestIsNeitherLostNorTakenForALeave() throws Exception {
    try (PlainConnection client = server.connect().ask("/")) {
      // The second request is to wait in the socket, so the first must have been read.
      silentSteps.acquire();
      client.ask("/");
      silentSteps.acquire(silentSteps.availablePermits() + A_WHILE);
      mayEnd.set(true);
      assertThat(client.answer().status()).isEqualTo(200);
      assertThat(client.answer().status()).isEqualTo(200);
    }
  }

  @Test
  void workStopsForOneThatStopsSendingAndLeavesLater() throws Exception {
    server.connect().ask("/").stopSendingAndAwaitProbe().close();
    ended.get();
  }

  @Test
  void workStopsForOneThatReadsAllAndLeavesInAPause() throws Exception {
    mayWritePiece.set(true);
    try (PlainConnection client = server.connect().ask("/")) {
      while (!client.line().isEmpty()) {}
      for (int left = Integer.parseInt(client.line(), 16); left > 0; left--) {
        assertThat(client.character()).isEqualTo('\0');
      }
      silentSteps.acquire(A_WHILE);
    }
    ended.get();
  }

  /** Computes in silence until it may end, but for a piece whenever it may write one. */
  @Override
  public void answer(Exchange exchange) {
    OutputStream out = exchange.respond("text/plain");
    exchange.atEnd(() -> ended.complete(null));
    exchange.continueWith(
        () -> {
          pause();
          if (mayWritePiece.getAndSet(false)) {
            silentSteps.drainPermits();
            out.write(new byte[PIECE_BYTES]);
            return true;
          }
          silentSteps.release();
          return !mayEnd.get();
        });
  }

  private static void pause() throws IOException {
    try {
      Thread.sleep(STEP.toMillis());
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }
}
