package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.ClientConnector;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.http.Service;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Answers of made-up bytes, from a server that has memory for one long answer at a time. */
@Timeout(60)
class LongAnswersTest implements Service {
  private static final int HEAP_BYTES = 512 * 1024;

  private final Server jetty = new Server();
  private final Semaphore ended = new Semaphore(0);

  @BeforeEach
  void start() throws Exception {
    ClientConnector connector = new ClientConnector(jetty, new HttpConfiguration());
    connector.setHost(InetAddress.getLoopbackAddress().getHostAddress());
    jetty.addConnector(connector);
    Capacity capacity = new Capacity(jetty.getThreadPool(), HEAP_BYTES, Duration.ZERO);
    jetty.setHandler(Handlers.chain(this, capacity, ServerSettings.DEFAULTS));
    jetty.start();
  }

  @AfterEach
  void stop() throws Exception {
    jetty.stop();
  }

  @Test
  void oneWithoutMemoryIsRefusedUntilAnotherHasEnded() throws Exception {
    try (PlainConnection stalled = new PlainConnection(jetty.getURI())) {
      stalled.write("GET /?kilobytes=1000000 HTTP/1.1\r\nHost: localhost\r\n\r\n");
      assertThat(stalled.line()).contains("200");
      Reply refused = get("kilobytes=200", "identity");
      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.header("Retry-After")).isEqualTo("1");
      assertThat(get("kilobytes=20", "identity").status()).isEqualTo(200);
    }
    ended.acquire(3);
    assertThat(get("kilobytes=200", "identity").http().body()).hasSize(200 * 1024);
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "gzip"})
  void aFailureIsReportedIfItIsEarlyAndBreaksTheConnectionIfNot(String encoding) throws Exception {
    assertThat(get("kilobytes=20&fails=true", encoding).status()).isEqualTo(500);
    assertThatThrownBy(() -> get("kilobytes=200&fails=true", encoding))
        .isInstanceOf(IOException.class);
    ended.acquire(2);
  }

  private Reply get(String query, String encoding) throws Exception {
    return TestServer.send(
        HttpRequest.newBuilder(jetty.getURI().resolve("/?" + query))
            .header("Accept-Encoding", encoding));
  }

  @Override
  public void answer(Exchange exchange) {
    AtomicInteger left = new AtomicInteger(exchange.parameters().count("kilobytes", 0));
    boolean fails = exchange.parameters().get("fails") != null;
    OutputStream out = exchange.respond("text/plain");
    exchange.atEnd(ended::release);
    exchange.continueWith(
        () -> {
          out.write(new byte[1024]);
          if (left.decrementAndGet() == 0 && fails) {
            throw new IOException("A block is damaged");
          }
          return left.get() > 0;
        });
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
