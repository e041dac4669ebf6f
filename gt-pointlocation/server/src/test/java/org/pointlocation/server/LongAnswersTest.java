package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Answers of made-up bytes, from a server that has memory for one long answer at a time. */
@Timeout(Patience.TEST_SECONDS)
class LongAnswersTest implements MadeUpService {
  private static final int HEAP_BYTES = 512 * 1024;

  private final Semaphore ended = new Semaphore(0);
  private final BareServer server = new BareServer(HEAP_BYTES, this);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void oneWithoutMemoryIsRefusedUntilAnotherHasEnded() throws Exception {
    try (PlainConnection stalled = server.connect().ask("/?kilobytes=1000000")) {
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
        HttpRequest.newBuilder(server.url().resolve("/?" + query))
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
}
