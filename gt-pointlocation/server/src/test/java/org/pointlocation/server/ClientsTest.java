package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.server.support.Browser;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;
import org.pointlocation.server.support.Tools;

/** Real clients on the sample: GDAL, OWSLib and Chromium. */
class ClientsTest {
  /** Debian's own Python, which sees Debian's packages whatever else is on the PATH. */
  private static final String PYTHON =
      System.getProperty("pointlocation.python", "/usr/bin/python3");

  private static final String MARKUP = "<img src=x onerror=\"document.title='ran'\">";
  private static final String TILES_DRAWN =
      "document.querySelector('.leaflet-tile') && [...document.querySelectorAll('.leaflet-tile')]"
          + ".every(tile => tile.naturalWidth > 0 && tile.style.opacity === '1')";

  @TempDir private static Path folder;
  private static List<SimpleFeature> counties;
  private static TestServer server;

  @BeforeAll
  static void serve() throws Exception {
    counties = Layers.counties("");
    server = new TestServer(Layers.write(folder.resolve("counties.db"), counties), 1000);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** The features that GDAL copies from the service, and what it prints meanwhile. */
  private record Copy(JsonNode features, String log) {}

  private static Copy ogr2ogr(String... options) throws Exception {
    return ogr2ogrFrom("wfs", options);
  }

  private static Copy ogr2ogrFrom(String service, String... options) throws Exception {
    Path target = Files.createTempDirectory(folder, "gdal").resolve("copy.json");
    List<String> command =
        new ArrayList<>(List.of(Tools.find("ogr2ogr", "gdal-bin"), "--debug", "on"));
    command.addAll(List.of("-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", target.toString()));
    command.addAll(List.of("WFS:" + server.url() + service, "pl:counties"));
    command.addAll(List.of(options));
    String log = Tools.run(folder, command.toArray(String[]::new));
    assertThat(log).doesNotContain("ERROR");
    return new Copy(Reply.JSON.readTree(target.toFile()).get("features"), log);
  }

  @Test
  void gdalListsTheLayer() throws Exception {
    String info =
        Tools.run(
            folder,
            Tools.find("ogrinfo", "gdal-bin"),
            "-ro",
            "-so",
            "-al",
            "WFS:" + server.url() + "wfs");
    assertThat(info)
        .contains(
            "Layer name: pl:counties", "Feature Count: 3231", "name: String", "ID[\"EPSG\",4326]");
  }

  @Test
  void gdalPagesThroughEveryCounty() throws Exception {
    Copy copy = ogr2ogr();
    assertThat(copy.log()).contains("STARTINDEX=3000");
    assertThat(copy.features()).hasSameSizeAs(counties);
    for (int i = 0; i < counties.size(); i++) {
      JsonNode copied = copy.features().get(i);
      assertThat(copied.at("/properties/name").asText())
          .isEqualTo(counties.get(i).getAttribute("name"));
      Geometry stored = (Geometry) counties.get(i).getDefaultGeometry();
      assertThat(Layers.geometry(copied.get("geometry")).equalsExact(stored, 1e-12))
          .as("county %s", i)
          .isTrue();
    }
  }

  @Test
  void gdalFiltersOnTheServer() throws Exception {
    Geometry box = Layers.square(-105.5, 39.25, 1);
    Copy boxed = ogr2ogr("-spat", "-105.5", "39.25", "-104.5", "40.25");
    assertThat(boxed.log()).contains("BBOX");
    assertThat(boxed.features().findValuesAsText("key"))
        .hasSizeGreaterThan(5)
        .isEqualTo(
            counties.stream()
                .filter(county -> box.intersects((Geometry) county.getDefaultGeometry()))
                .map(county -> county.getAttribute("key"))
                .toList());

    Copy pointed =
        ogr2ogr("-where", "ST_Intersects(geom, ST_GeomFromText('POINT(-87.63 41.88)', 4326))");
    assertThat(pointed.features().findValuesAsText("name")).containsExactly("Cook");
  }

  @Test
  void gdalReadsAndFiltersThroughTheOlderVersion() throws Exception {
    Geometry box = Layers.square(-77.5, 37.25, 1);
    List<SimpleFeature> expected =
        counties.stream().filter(c -> box.intersects((Geometry) c.getDefaultGeometry())).toList();
    Copy copy = ogr2ogrFrom("wfs?VERSION=1.1.0", "-spat", "-77.5", "37.25", "-76.5", "38.25");
    assertThat(copy.log()).contains("VERSION=1.1.0&SERVICE=WFS&REQUEST=GetFeature", "BBOX");
    assertThat(copy.features()).hasSizeGreaterThan(5).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      JsonNode copied = copy.features().get(i);
      assertThat(copied.at("/properties/key").asText())
          .isEqualTo(expected.get(i).getAttribute("key"));
      Geometry stored = (Geometry) expected.get(i).getDefaultGeometry();
      assertThat(Layers.geometry(copied.get("geometry")).equalsExact(stored, 1e-12)).isTrue();
    }
  }

  @Test
  void owsLibReadsThroughTheOlderVersion() throws Exception {
    needOwsLib();
    String script =
        """
        import sys
        from xml.etree import ElementTree
        from owslib.wfs import WebFeatureService
        wfs = WebFeatureService(sys.argv[1], version="1.1.0")
        layer = wfs.contents["pl:counties"]
        print(layer.crsOptions[0].code, wfs.get_schema("pl:counties")["properties"])
        for method in ("Get", "Post"):
            box = (-87.64, 41.87, -87.62, 41.89, "urn:ogc:def:crs:EPSG::4326")
            reply = wfs.getfeature("pl:counties", bbox=box if method == "Get" else None,
                featureid=["counties.17031"] if method == "Post" else None, method=method)
            gml = ElementTree.fromstring(reply.read())
            print(method, gml.tag, [name.text for name in gml.iter("{urn:pointlocation:layers}name")])
        """;
    String collection = " {http://www.opengis.net/wfs}FeatureCollection ['Cook']";
    assertThat(Tools.run(folder, PYTHON, "-c", script, server.url() + "wfs"))
        .contains(
            "4326 {'key': 'string', 'name': 'string'}", "Get" + collection, "Post" + collection);
  }

  private static void needOwsLib() throws Exception {
    boolean installed =
        Files.isExecutable(Path.of(PYTHON))
            && Tools.run(
                    folder,
                    PYTHON,
                    "-c",
                    "import importlib.util as u; print(u.find_spec('owslib'))")
                .contains("owslib");
    Tools.need(installed, "python3-owslib");
  }

  @Test
  void owsLibAsksForAPoint() throws Exception {
    needOwsLib();
    String script =
        """
        import json, sys
        from owslib.wfs import WebFeatureService
        wfs = WebFeatureService(sys.argv[1], version="2.0.0")
        print(list(wfs.contents), wfs.get_schema("pl:counties")["properties"])
        point = '''<fes:Filter xmlns:fes="http://www.opengis.net/fes/2.0"
            xmlns:gml="http://www.opengis.net/gml/3.2"><fes:Intersects>
          <fes:ValueReference>geom</fes:ValueReference>
          <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>41.88 -87.63</gml:pos></gml:Point>
        </fes:Intersects></fes:Filter>'''
        for method, query in (("Get", point), ("Post", f"<Query>{point}</Query>")):
            reply = wfs.getfeature("pl:counties", filter=query, outputFormat="json", method=method)
            print(method, [f["properties"]["name"] for f in json.load(reply)["features"]])
        """;
    assertThat(Tools.run(folder, PYTHON, "-c", script, server.url() + "wfs"))
        .contains(
            "['pl:counties'] {'key': 'string', 'name': 'string'}", "Get ['Cook']", "Post ['Cook']");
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
