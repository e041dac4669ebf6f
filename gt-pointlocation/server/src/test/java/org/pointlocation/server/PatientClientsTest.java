package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.ClientConnector;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.http.Service;
import org.pointlocation.server.http.Watchdog;
import org.pointlocation.server.support.PlainConnection;

/** Clients that wait long for made-up answers, and how they are told from those that have left. */
@Timeout(60)
class PatientClientsTest implements Service {
  private static final int PIECE_BYTES = 64 * 1024;
  private static final Duration STEP = Duration.ofMillis(50);

  private final Server jetty = new Server();
  private final CompletableFuture<Void> mayEnd = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** A permit for each step that had nothing to write. */
  private final Semaphore silentSteps = new Semaphore(0);

  @AfterEach
  void stop() throws Exception {
    mayEnd.complete(null);
    jetty.stop();
  }

  @Test
  void oneThatStopsSendingGetsItsAnswerUnchanged() throws Exception {
    try (PlainConnection client = ask(Duration.ZERO, 0)) {
      client.stopSending();
      assertThat("" + client.character() + client.character()).isEqualTo("HT");
      mayEnd.complete(null);
      assertThat(client.line()).isEqualTo("TP/1.1 200 OK");
    }
  }

  @Test
  void oneThatStopsSendingGetsALongAnswerWithAPause() throws Exception {
    try (PlainConnection client = ask(Duration.ZERO, 1)) {
      client.stopSending();
      silentSteps.acquire(10);
      mayEnd.complete(null);
      assertThat(client.chunks()).hasSize(PIECE_BYTES);
    }
  }

  @Test
  void workStopsForOneThatStopsSendingAndLeavesLater() throws Exception {
    try (PlainConnection client = ask(Duration.ZERO, 0)) {
      client.stopSending();
      assertThat(client.character()).isEqualTo('H');
    }
    ended.get();
  }

  @Test
  void workStopsForOneThatReadsAllAndLeavesInAPause() throws Exception {
    try (PlainConnection client = ask(Duration.ZERO, 1)) {
      while (!client.line().isEmpty()) {}
      for (int left = Integer.parseInt(client.line(), 16); left > 0; left--) {
        assertThat(client.character()).isEqualTo('\0');
      }
      silentSteps.acquire(10);
    }
    ended.get();
  }

  @Test
  void aDownloadThatKeepsMovingOutlastsTheTimeLimit() throws Exception {
    int pieces = 60;
    mayEnd.complete(null);
    try (PlainConnection client = ask(STEP.multipliedBy(40), pieces)) {
      assertThat(client.chunks()).hasSize(pieces * PIECE_BYTES);
    }
  }

  private PlainConnection ask(Duration timeLimit, int pieces) throws Exception {
    ClientConnector connector = new ClientConnector(jetty, new HttpConfiguration());
    connector.setHost(InetAddress.getLoopbackAddress().getHostAddress());
    jetty.addConnector(connector);
    Capacity capacity = new Capacity(jetty.getThreadPool(), 1 << 30, timeLimit);
    jetty.setHandler(Handlers.chain(this, capacity, ServerSettings.DEFAULTS));
    jetty.start();
    new Watchdog(connector, capacity).start();
    PlainConnection client = new PlainConnection(jetty.getURI());
    client.write("GET /?pieces=" + pieces + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    return client;
  }

  /** Writes the pieces, one a step, and then computes in silence until it may end. */
  @Override
  public void answer(Exchange exchange) {
    AtomicInteger left = new AtomicInteger(exchange.parameters().count("pieces", 0));
    OutputStream out = exchange.respond("text/plain");
    exchange.atEnd(() -> ended.complete(null));
    exchange.continueWith(
        () -> {
          pause();
          if (left.getAndDecrement() > 0) {
            out.write(new byte[PIECE_BYTES]);
            return true;
          }
          silentSteps.release();
          return !mayEnd.isDone();
        });
  }

  private static void pause() throws IOException {
    try {
      Thread.sleep(STEP.toMillis());
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void report(Exchange exchange, RequestException problem) {
    exchange.respond(problem.status(), "text/plain");
  }

  @Override
  public boolean isQuick(Exchange exchange) {
    return false;
  }

  @Override
  public void screen(Exchange exchange) {}

  @Override
  public void failed(Exchange exchange, Throwable cause) {}
}
