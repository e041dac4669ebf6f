package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;
import org.pointlocation.server.support.Tools;

/** Real clients on the sample: GDAL and OWSLib. */
class ClientsTest {
  /** Debian's own Python, which sees Debian's packages whatever else is on the PATH. */
  private static final String PYTHON =
      System.getProperty("pointlocation.python", "/usr/bin/python3");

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
        wfs = WebFeatureService(sys.argv[1], version="1.1.0", timeout=300)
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
        wfs = WebFeatureService(sys.argv[1], version="2.0.0", timeout=300)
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
}
