package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.geotools.PointLocationDataStoreFactory;
import org.pointlocation.server.ServerSettings;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/**
 * What scripts and clients of release 0.1.0 rely on. New flags, members, routes and parameters
 * pass; a failure here is a broken promise, and is not mended by changing the test.
 *
 * <p>The store was imported by that release. Its layer {@code plots}, in EPSG:2056, has the squares
 * {@code w} and {@code e}, which meet at x = 2600010, and the bow tie {@code b}.
 */
class ReleasedInterfaceTest {
  private static final String READING = " --crs= --encoding= --table= --geometry-column=";
  private static final String SERVING = " --host= --port= --max-features= --public-url=";

  @TempDir private Path folder;
  private Path store;

  @BeforeEach
  void unpackTheStore() throws IOException {
    store = folder.resolve("plots.mapdb");
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(Cli.resource("plots-0.1.0.mapdb.gz")))) {
      Files.copy(in, store);
    }
  }

  /** A flag that takes a value ends in an equals sign. */
  @ParameterizedTest
  @CsvSource({
    "demo, --serve" + SERVING,
    "import, SOURCE STORE --layer= --id-field= --replace --multi" + READING,
    "sync, SOURCE STORE --layer= --id-field=" + READING,
    "locate, STORE [X] [Y] --layer= --points= --boundary= --points-crs= --x-column= --y-column="
        + " --decimal= --encoding= --spreadsheet-safe --stats",
    "info, STORE --layer= --json --flaws",
    "export, STORE TARGET --layer= --replace",
    "serve, STORE" + SERVING,
    "check, STORE",
    "compact, STORE",
    "backup, STORE COPY"
  })
  void flags(String command, String released) {
    String help = Cli.run(command, "--help").ok().out();
    for (String flag : released.split(" ", -1)) {
      String end = flag.endsWith("=") ? "" : "\\s";
      assertThat(help).containsPattern("(?m)^ {2,6}(-\\S+, )*" + Pattern.quote(flag) + end);
    }
  }

  @Test
  void exitCodes() throws IOException {
    for (String flag : List.of("-h", "--help", "-V", "--version")) {
      assertThat(Cli.run(flag).status()).as(flag).isZero();
    }
    assertThat(Cli.run("locate", store, 0, 0).status()).as("a point in no polygon").isZero();
    assertThat(Cli.run("check", store).status()).isZero();
    assertThat(Cli.run("locate", folder.resolve("absent"), 0, 0).status()).isEqualTo(1);
    assertThat(Cli.run("info", store, "--layer", "absent").status()).isEqualTo(1);
    assertThat(Cli.run().status()).isEqualTo(2);
    assertThat(Cli.run("locate", store, "--no-such-flag").status()).isEqualTo(2);
    byte[] bytes = Files.readAllBytes(store);
    bytes[257 * 4096] ^= 1;
    Files.write(store, bytes);
    assertThat(Cli.run("check", store).status()).as("a damaged commit record").isEqualTo(1);
  }

  @Test
  void csvColumns() {
    assertThat(Cli.run("locate", store, 2600001, 1200001).ok().out())
        .isEqualTo("x,y,fid,code,name,area\n2600001,1200001,plots.w,w,West,100\n");
    byte[] points = "name,x,y\na,2600010,1200005\nb,0,0\n".getBytes(UTF_8);
    Cli.Result table = Cli.pipe(points, "locate", store, "--points", "-", "--stats").ok();
    assertThat(table.out())
        .isEqualTo(
            """
            name,x,y,fid,code,plots.name,area
            a,2600010,1200005,plots.w,w,West,100
            a,2600010,1200005,plots.e,e,"Zürich, East",100
            b,0,0,,,,
            """);
    assertThat(table.err()).containsPattern("blocks per lookup: mean [\\d.]+ max \\d+\n$");
    assertThat(Cli.run("info", store, "--flaws").ok().out())
        .isEqualTo("fid,flaw,x,y\nplots.b,invalid,2600035,1200005\n");
  }

  @ParameterizedTest
  @CsvSource({"all, plots.w plots.e", "none, ''", "one, plots.e"})
  void boundaryRules(String rule, String owners) throws Exception {
    String csv = Cli.run("locate", store, 2600010, 1200005, "--boundary", rule).ok().out();
    assertThat(String.join(" ", csv.lines().skip(1).map(row -> row.split(",", -1)[2]).toList()))
        .isEqualTo(owners);
    try (TestServer server = new TestServer(store)) {
      Reply reply = server.get("locate?x=2600010&y=1200005&boundary=" + rule);
      assertThat(String.join(" ", ids(reply))).isEqualTo(owners);
    }
  }

  @Test
  void infoMembers() throws IOException {
    JsonNode info = Reply.JSON.readTree(Cli.run("info", store, "--json", "--flaws").ok().out());
    assertHas(
        info,
        """
        {"layers": [{
          "name": "plots", "features": 3, "crs": "EPSG:2056",
          "bounds": [2600000.0, 1200000.0, 2600040.0, 1200010.0],
          "attributes": {"geom": "Geometry", "code": "String", "name": "String", "area": "Integer"},
          "flaws": [{"fid": "plots.b", "flaw": "invalid", "x": 2600035.0, "y": 1200005.0}]}]}""");
    assertThat(List.of("segments", "sheets", "looseParts", "runs", "dynamicSegments"))
        .allMatch(member -> info.at("/layers/0/" + member).isIntegralNumber());
  }

  @Test
  void routes() throws Exception {
    assertThat(ServerSettings.DEFAULTS)
        .extracting(ServerSettings::host, ServerSettings::port, ServerSettings::maxFeatures)
        .containsExactly("127.0.0.1", 8080, 10_000);
    String west = "[{'id': 'plots.w', 'properties': {'code': 'w', 'name': 'West', 'area': 100}}]";
    try (TestServer server = new TestServer(store)) {
      assertThat(server.get("").header("Content-Type")).startsWith("text/html");
      JsonNode one = server.get("locate?layer=plots&crs=EPSG:4326&x=7.4387&y=46.95112").json();
      assertHas(one, "{'layer': 'plots', 'x': 7.4387, 'y': 46.95112, 'features': " + west + "}");
      assertThat(one.path("microseconds").isNumber()).isTrue();
      assertHas(
          server.post("locate", "[[2600001, 1200001], [0, 0]]").json(),
          "{'layer': 'plots', 'results': [{'features': %s}, {'x': 0.0, 'y': 0.0, 'features': []}]}"
              .formatted(west));
      Reply refused = server.get("locate?x=1");
      assertThat(refused.status()).isEqualTo(400);
      assertThat(refused.json().path("error").isTextual()).isTrue();

      assertThat(server.get("wfs?request=GetCapabilities").texts("Name")).contains("pl:plots");
      assertThat(server.get("wfs?request=DescribeFeatureType&typeNames=pl:plots").text())
          .contains("targetNamespace=\"urn:pointlocation:layers\"");
      for (String version : List.of("1.0.0", "1.1.0", "2.0.0")) {
        Reply found =
            server.getFeature(
                "version=" + version,
                "typeName=plots",
                "outputFormat=application/json",
                "cql_filter=pointInFace(geom, POINT(2600010 1200005)) = true");
        assertThat(ids(found)).containsExactly("plots.e");
      }
    }
  }

  @Test
  void connectionParameters() throws Exception {
    PointLocationDataStoreFactory factory = new PointLocationDataStoreFactory();
    assertThat(factory.getDisplayName()).isEqualTo("Point Location");
    assertThat(
            Stream.of(factory.getParametersInfo())
                .filter(each -> each.required)
                .map(each -> each.key))
        .containsExactlyInAnyOrder("dbtype", "database");
    for (boolean readOnly : List.of(true, false)) {
      DataStore data =
          DataStoreFinder.getDataStore(
              Map.of(
                  "dbtype",
                  "pointlocation",
                  "database",
                  store.toUri().toString(),
                  "namespace",
                  "urn:plots",
                  "read_only",
                  String.valueOf(readOnly)));
      try {
        SimpleFeatureSource plots = data.getFeatureSource("plots");
        assertThat(plots instanceof SimpleFeatureStore).isNotEqualTo(readOnly);
        assertThat(plots.getName().getNamespaceURI()).isEqualTo("urn:plots");
        assertThat(CRS.toSRS(plots.getSchema().getCoordinateReferenceSystem()))
            .isEqualTo("EPSG:2056");
        assertThat(plots.getFeatures().size()).isEqualTo(3);
      } finally {
        data.dispose();
      }
    }
  }

  private static List<String> ids(Reply reply) throws IOException {
    return reply.json().path("features").findValuesAsText("id");
  }

  /** Objects may have more members than those released, which may be written in single quotes. */
  private static void assertHas(JsonNode actual, String released) throws IOException {
    assertHas(actual, Reply.JSON.readTree(released.replace('\'', '"')), "");
  }

  private static void assertHas(JsonNode actual, JsonNode released, String path) {
    assertThat(actual.getNodeType()).as(path).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      released
          .fieldNames()
          .forEachRemaining(
              name -> assertHas(actual.path(name), released.get(name), path + "/" + name));
    } else if (released.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        assertHas(actual.get(i), released.get(i), path + "/" + i);
      }
    } else {
      assertThat(actual.asText()).as(path).isEqualTo(released.asText());
    }
  }
}
