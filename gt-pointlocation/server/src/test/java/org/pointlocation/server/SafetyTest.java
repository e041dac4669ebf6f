package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;
import org.pointlocation.server.support.TestServer;

/** The guards. What a request here points to is a file or a listener that the test has made. */
@Timeout(Patience.TEST_SECONDS)
class SafetyTest extends ServedGrids {
  @Test
  void listensOnLoopbackByDefault() throws IOException {
    assertThat(InetAddress.getByName(ServerSettings.DEFAULTS.host()).isLoopbackAddress()).isTrue();
  }

  @Test
  void entitiesAreNotRead(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("private.txt"), "private-text");
    String doctype = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'>]>";
    Reply posted =
        server.post(
            "wfs", doctype + "<DescribeFeatureType><TypeName>&e;</TypeName></DescribeFeatureType>");
    Reply inUrl =
        server.getFeature(
            "typeNames=grid",
            "filter="
                + doctype
                + "<Filter><PropertyIsNull><ValueReference>&e;</ValueReference></PropertyIsNull></Filter>");
    assertThat(posted.refusal()).contains("DOCTYPE").doesNotContain("private-text");
    assertThat(inUrl.refusal()).contains("DOCTYPE").doesNotContain("private-text");
  }

  @Test
  void nothingThatARequestNamesIsFetched() throws Exception {
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String url = "http://localhost:" + listener.socket().getLocalPort() + "/x";

      assertThat(
              server.post("wfs", "<!DOCTYPE a SYSTEM '" + url + "'><GetCapabilities/>").refusal())
          .contains("DOCTYPE");
      String located =
          """
          <GetCapabilities xmlns="urn:a" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:schemaLocation="urn:a %1$s">
            <include xmlns="http://www.w3.org/2001/XInclude" href="%1$s"/>
          </GetCapabilities>""";
      assertThat(server.post("wfs", located.formatted(url)).status()).isEqualTo(200);
      assertThat(server.getFeature("typeNames=grid", "srsName=" + url).refusal())
          .contains("not a CRS name");
      assertThat(cql("BBOX(geom, 1, 2, 3, 4, '" + url + "')").refusal()).contains("not a CRS name");

      assertThat(listener.accept()).as("a connection to the listener").isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"env", "property", "strMatches", "buffer", "jsonPointer", "unheardOf"})
  void otherFunctionsAreRefused(String function) throws Exception {
    String expected = "'" + function + "' is not allowed";
    assertThat(cql("strTrim(" + function + "(name)) = 'a'").refusal()).contains(expected);
    assertThat(server.postFilter("grid", "<Function name='" + function + "'/>").refusal())
        .contains(expected);
  }

  @Test
  void aPropertyNameIsNoXPath() throws Exception {
    String filter =
        "<PropertyIsNull><ValueReference>string-length(name)</ValueReference></PropertyIsNull>";
    assertThat(server.postFilter("grid", filter).refusal()).contains("has no property");
  }

  @Test
  void filtersHaveLimits() throws Exception {
    assertThat(cql(nested(Limits.CQL_DEPTH)).ids()).containsExactly("0_1");
    assertThat(cql(nested(Limits.CQL_DEPTH + 1)).refusal()).contains("nest brackets");
    assertThat(cql("name = '" + "(".repeat(100) + "'").ids()).isEmpty();
    assertThat(cql("number = 1" + " OR number = 1".repeat(300)).ids()).containsExactly("0_1");
    assertThat(cql("number = 1" + " OR number = 1".repeat(4000)).refusal()).contains("1000 terms");
    assertThat(cql("number = 1" + "+1".repeat(20_000)).refusal()).contains("1000 terms");
    assertThat(cql("name = '" + "a".repeat(Limits.CQL_CHARACTERS) + "'").refusal())
        .contains("characters");
    String deep = "<Not>".repeat(5000) + "<ResourceId rid='a'/>" + "</Not>".repeat(5000);
    assertThat(server.postFilter("grid", deep).refusal()).contains("depth");
  }

  @Test
  void aSyntaxErrorAtTheEndOfALongFilterIsFoundAtOnce() throws Exception {
    assertThat(cql("(".repeat(Limits.CQL_DEPTH) + "1+".repeat(30_000) + "=").refusal())
        .contains("cannot be read from");
  }

  @Test
  void aFailureIsReportedWithoutItsCause() throws Exception {
    String tooDeep = "GEOMETRYCOLLECTION(".repeat(50_000);
    Reply reply =
        server.postFilter(
            "grid",
            "<PropertyIsEqualTo><ValueReference>geom</ValueReference><Literal>"
                + tooDeep
                + "</Literal></PropertyIsEqualTo>");
    assertThat(reply.status()).isEqualTo(500);
    assertThat(reply.texts("ExceptionText"))
        .containsExactly("The request failed. The server's log says why.");
    assertThat(server.log())
        .filteredOn(line -> !line.startsWith("datum shift"))
        .singleElement()
        .asString()
        .contains("StackOverflowError");
  }

  /** An engine that backtracks would try each way to share the text among the wildcards. */
  @Test
  void manyWildcardsDoNotMultiply() throws Exception {
    assertThat(cql("'" + "a".repeat(200) + "' LIKE '" + "%a".repeat(50) + "%b'").ids()).isEmpty();
  }

  @Test
  void aBodyHasALimitWhetherOrNotItsLengthIsStated() throws Exception {
    String head = "POST /wfs HTTP/1.1\r\nHost: localhost\r\n";
    int size = Limits.BODY_BYTES + 1;
    try (PlainConnection stated = new PlainConnection(server.url());
        PlainConnection chunked = new PlainConnection(server.url())) {
      assertThat(stated.send(head + "Content-Length: " + size + "\r\n\r\n").status())
          .isEqualTo(413);
      // It ends with the byte too many. Sending on after the refusal could meet a reset.
      String chunk = Integer.toHexString(size) + "\r\n" + " ".repeat(size);
      assertThat(chunked.send(head + "Transfer-Encoding: chunked\r\n\r\n" + chunk).status())
          .isEqualTo(413);
    }
  }

  @Test
  void sortingHasALimit(@TempDir Path folder) throws Exception {
    SimpleFeatureTypeBuilder builder = Layers.type("many", null);
    builder.add("number", Integer.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features =
        IntStream.rangeClosed(0, Limits.SORTED_FEATURES)
            .mapToObj(n -> Layers.feature(type, "" + (n + 1), null, n))
            .toList();
    try (TestServer large = new TestServer(Layers.write(folder.resolve("many.db"), features))) {
      assertThat(large.getFeature("sortBy=number D").refusal()).contains("can be sorted");
      assertThat(large.getFeature("sortBy=number D", "cql_filter=number < 2").ids())
          .containsExactly("2", "1");
    }
  }

  @Test
  void aLoopbackServerAnswersOnlyToLocalNames() throws Exception {
    try (PlainConnection connection = new PlainConnection(server.url())) {
      assertThat(connection.get("/locate?layer=grid&x=1&y=2", "localhost:1").status())
          .isEqualTo(200);
      assertThat(connection.get("/locate?layer=grid&x=1&y=2", "127.0.0.1.example").status())
          .isEqualTo(403);
    }
  }

  @Test
  void servesNoOtherFilesOrMethods() throws Exception {
    assertThat(server.get("map/MapEndpoints.class").status()).isEqualTo(404);
    assertThat(
            TestServer.send(server.request("wfs").PUT(HttpRequest.BodyPublishers.noBody()))
                .status())
        .isEqualTo(405);
    assertThat(server.get("/").header("Content-Security-Policy")).startsWith("default-src 'self'");
  }

  private static String nested(int depth) {
    return "(".repeat(depth) + "number = 1" + ")".repeat(depth);
  }

  private Reply cql(String filter) throws Exception {
    return server.post(
        "wfs", TestServer.query("request=GetFeature", "typeNames=grid", "cql_filter=" + filter));
  }
}
