package org.pointlocation.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads from a web server on loopback. A journal that is lost would give an older commit. */
class StoreLocationTest {
  @TempDir private Path folder;
  private HttpServer web;

  @BeforeEach
  void serve() throws IOException {
    web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    web.createContext("/", exchange -> send(exchange, 200, exchange.getRequestURI().getPath()));
    web.start();
  }

  @AfterEach
  void stop() {
    web.stop(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"z.db", "z.db#name"})
  void theJournalComesWithTheStore(String name) throws IOException {
    Path file = download(name);
    assertThat(file).hasContent("/z.db");
    assertThat(Path.of(file + ".journal")).hasContent("/z.db.journal");
  }

  @ParameterizedTest
  @ValueSource(ints = {403, 404})
  void aStoreNeedsNoJournal(int status) throws IOException {
    web.createContext("/z.db.journal", exchange -> send(exchange, status, "No such file"));
    assertThat(Path.of(download("z.db") + ".journal")).doesNotExist();
  }

  @Test
  void aJournalThatIsCutShortIsAnError() {
    web.createContext(
        "/z.db.journal",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write(new byte[40]);
          exchange.getResponseBody().flush();
          throw new IOException("This closes the connection");
        });
    assertThatIOException().isThrownBy(() -> download("z.db"));
  }

  @Test
  void aRedirectToAnotherSchemeIsNoJournal() {
    web.createContext(
        "/z.db.journal",
        exchange -> {
          exchange.getResponseHeaders().set("Location", url("moved").replace("http:", "https:"));
          send(exchange, 301, "Moved");
        });
    assertThatIOException().isThrownBy(() -> download("z.db")).withMessageContaining("redirected");
  }

  /** The web needs no settings of Hadoop's. */
  private Path download(String name) throws IOException {
    return StoreLocation.local(url(name), null, folder);
  }

  private String url(String name) {
    return "http://127.0.0.1:" + web.getAddress().getPort() + "/" + name;
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    exchange.sendResponseHeaders(status, text.length());
    exchange.getResponseBody().write(text.getBytes(US_ASCII));
    exchange.close();
  }
}
