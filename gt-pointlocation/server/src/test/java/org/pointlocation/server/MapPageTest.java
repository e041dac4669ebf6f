package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.support.Browser;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.TestServer;

/** The map of the sample in Chromium, and calls from another site's page. */
class MapPageTest {
  private static final String MARKUP = "<img src=x onerror=\"document.title='ran'\">";
  private static final String TILES_DRAWN =
      "document.querySelector('.leaflet-tile') && [...document.querySelectorAll('.leaflet-tile')]"
          + ".every(tile => tile.naturalWidth > 0 && tile.style.opacity === '1')";

  @TempDir private static Path folder;
  private static TestServer server;

  @BeforeAll
  static void serve() throws Exception {
    server = new TestServer(Layers.write(folder.resolve("counties.db"), Layers.counties("")));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aClickOnTheMapFindsTheCounty() throws Exception {
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("browser")))) {
      browser.open(server.url());
      browser.waitUntil(TILES_DRAWN);

      // The pins of two typed points tell where on the screen a third one lies.
      double[] seattle = pinOf(browser, "-122.3, 47.6", "King");
      double[] miami = pinOf(browser, "-80.4 25.7", "Miami-Dade");
      double x = seattle[0] + (miami[0] - seattle[0]) * (-111.8 + 122.3) / (-80.4 + 122.3);
      double y = seattle[1] + (miami[1] - seattle[1]) * (35.8 - 47.6) / (25.7 - 47.6);
      browser.click((int) x, (int) y);
      awaitAnswer(browser, "Coconino");

      assertThat(browser.text("#features")).contains("counties.04005");
      assertThat(browser.text("#status")).matches("Found 1 polygon in [\\d.]+ µs\\.");
      assertThat(server.get(browser.text("#wfs-url")).ids()).containsExactly("04005");
      JsonNode face = boxOf(browser, ".face");
      assertThat(x).isBetween(face.get("left").asDouble(), face.get("right").asDouble());
      assertThat(y).isBetween(face.get("top").asDouble(), face.get("bottom").asDouble());
      assertThat(browser.evaluate("performance.getEntriesByType('resource').map(r => r.name)"))
          .isNotEmpty()
          .allMatch(url -> url.asText().startsWith(server.url().toString()));
      browser.saveScreenshot(Path.of("target", "map.png"));

      // A click on the Gulf of Mexico, 0.9 degrees south of the Mississippi's mouths.
      browser.click(
          (int) (seattle[0] + (miami[0] - seattle[0]) * (-89.4 + 122.3) / (-80.4 + 122.3)),
          (int) (seattle[1] + (miami[1] - seattle[1]) * (28.0 - 47.6) / (25.7 - 47.6)));
      awaitAnswer(browser, "Plaquemines");
      assertThat(browser.text("#status"))
          .matches(
              "Found no polygons in [\\d.]+ µs\\. The nearest is (9\\d\\.?\\d?|1[01]\\d) km away\\.");
      assertThat(boxOf(browser, ".face.near").get("bottom").asDouble())
          .isLessThan(boxOf(browser, ".pin").get("top").asDouble());
      browser.saveScreenshot(Path.of("target", "sea.png"));

      // The city of Charlottesville is smaller than the pin until the map zooms in.
      pinOf(browser, "-78.485, 38.037", "Charlottesville");
      browser.waitUntil("document.querySelector('.face').getBoundingClientRect().width > 30");
      browser.waitUntil(TILES_DRAWN);

      showsMarkupAsText(browser);
      assertThat(browser.complaints()).isEmpty();
      callsFromAPageOnAnotherPort(browser);
    }
  }

  /** The POST of JSON needs a preflight. The usual server allows no origin. */
  private static void callsFromAPageOnAnotherPort(Browser browser) throws Exception {
    HttpServer site =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    site.start();
    String origin = "http://127.0.0.1:" + site.getAddress().getPort();
    try (TestServer allowing =
        new TestServer(
            folder.resolve("counties.db"), OperationsTest.settings(List.of(origin), null))) {
      browser.open(URI.create(origin));
      String call = "fetch('%slocate%s).then(reply => reply.text(), refusal => refusal.name)";
      String get = "?x=-87.63&y=41.88'";
      String post =
          "', {method: 'POST', body: '[[-87.63, 41.88]]', headers: {'Content-Type': 'application/json'}}";
      for (String request : List.of(get, post)) {
        assertThat(browser.evaluate(call.formatted(allowing.url(), request)).asText())
            .contains("Cook");
        assertThat(browser.evaluate(call.formatted(server.url(), request)).asText())
            .isEqualTo("TypeError");
      }
    } finally {
      site.stop(0);
    }
  }

  private static void showsMarkupAsText(Browser browser) throws Exception {
    Path file =
        Layers.write(folder.resolve("markup.db"), Layers.grid("<i>", null, 0, 0, 2, MARKUP));
    try (TestServer marked = new TestServer(file)) {
      browser.open(marked.url());
      browser.waitUntil(TILES_DRAWN);
      pinOf(browser, "1.5, 0.5", "1_0");
      assertThat(browser.text("#features")).contains(MARKUP + "1_0");
      assertThat(browser.text("h1")).isEqualTo("<i>");
      assertThat(browser.evaluate("document.querySelectorAll('aside img, aside i').length").asInt())
          .isZero();
    }
  }

  private static double[] pinOf(Browser browser, String typed, String expected) throws Exception {
    browser.enter("#point", typed);
    awaitAnswer(browser, expected);
    JsonNode pin = boxOf(browser, ".pin");
    return new double[] {
      pin.get("x").asDouble() + pin.get("width").asDouble() / 2,
      pin.get("y").asDouble() + pin.get("height").asDouble() / 2
    };
  }

  private static void awaitAnswer(Browser browser, String expected) throws Exception {
    browser.waitUntil(
        "document.querySelector('.face') && document.body.innerText.includes('" + expected + "')");
  }

  private static JsonNode boxOf(Browser browser, String selector) throws Exception {
    return browser.evaluate(
        "document.querySelector('" + selector + "').getBoundingClientRect().toJSON()");
  }
}
