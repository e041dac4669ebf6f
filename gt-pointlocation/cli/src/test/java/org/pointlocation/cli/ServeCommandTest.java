package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.ServerSettings;
import org.pointlocation.server.http.TimeLimits;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.OgcSchemas;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.TestServer;
import picocli.CommandLine;

@Timeout(Patience.TEST_SECONDS)
class ServeCommandTest {
  @TempDir private Path folder;
  private Path store;

  @BeforeEach
  void createStore() throws IOException {
    store = Layers.write(folder.resolve("grid.db"), Layers.grid("grid", null, 0, 0, 2, ""));
  }

  @Test
  void servesAtTheAddressThatItPrints() throws Exception {
    PipedWriter pipe = new PipedWriter();
    BufferedReader messages = new BufferedReader(new PipedReader(pipe));
    CommandLine command = new CommandLine(new ServeCommand()).setErr(new PrintWriter(pipe));
    Thread serving = new Thread(() -> command.execute(store.toString(), "--port", "0"));
    serving.start();
    try {
      assertThat(messages.readLine()).startsWith("Serving " + store);
      URI url = URI.create(messages.readLine().replace("Map", "").strip());
      assertThat(TestServer.send(HttpRequest.newBuilder(url.resolve("locate?x=1.5&y=0.5"))).ids())
          .containsExactly("1_0");
    } finally {
      serving.interrupt();
      serving.join();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--port=65536",
        "--max-features=0",
        "--public-url=example.org",
        "--time-limit=-1",
        "--time-limit=NaN",
        "--total-time-limit=-1",
        "--grace=1e30",
        "--cors=example.org",
        "--cors=https://example.org/maps"
      })
  void aWrongOptionIsWrongUsage(String option) {
    StringWriter messages = new StringWriter();
    CommandLine command = new CommandLine(new ServeCommand()).setErr(new PrintWriter(messages));
    assertThat(command.execute(store.toString(), option)).isEqualTo(2);
    assertThat(messages.toString()).startsWith(option.substring(0, option.indexOf('=')) + " must");
  }

  @Test
  void eachTimeLimitIsSetByItself() {
    assertThat(settings().timeLimits().inAll()).isZero();
    TimeLimits expected = TimeLimits.DEFAULTS.with(Duration.ofMillis(500), Duration.ofHours(1));
    assertThat(settings("--time-limit=0.5", "--total-time-limit=3600").timeLimits())
        .isEqualTo(expected);
    assertThat(settings("--total-time-limit=3600", "--time-limit=0.5").timeLimits())
        .isEqualTo(expected);
  }

  @Test
  void originsAreTakenAsBrowsersSendThem() {
    assertThat(
            settings("--cors=https://a.example:443/", "--cors=http://[::1]:8080", "--cors=*")
                .corsOrigins())
        .containsExactly("https://a.example", "http://[::1]:8080", "*");
  }

  @Test
  void saysWhyItCannotStart() throws Exception {
    assertThatThrownBy(() -> new TestServer(folder.resolve("absent.db")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("absent.db");
    try (TestServer first = new TestServer(store)) {
      ServerSettings samePort = settings("--port=" + first.url().getPort());
      assertThatThrownBy(() -> new TestServer(store, samePort))
          .hasMessageContaining("Choose another with --host or --port");
    }
  }

  @Test
  void linksUseThePublicUrl() throws Exception {
    try (TestServer server =
            new TestServer(store, settings("--port=0", "--public-url=https://gis.example/lookup"));
        PlainConnection proxy = new PlainConnection(server.url())) {
      assertThat(proxy.get("/wfs?request=GetCapabilities", "gis.example").body())
          .contains("href=\"https://gis.example/lookup/wfs?\"");
    }
  }

  @Test
  void servesAStoreWithoutFeatures() throws Exception {
    Path empty = folder.resolve("empty.db");
    try (PointLocationDataStore created = PointLocationDataStore.open(empty)) {
      created.createSchema(Layers.type("void", null).buildFeatureType());
    }
    try (TestServer server = new TestServer(empty)) {
      OgcSchemas.validate(server.get("wfs?request=GetCapabilities").text());
      assertThat(server.getFeature().ids()).isEmpty();
      assertThat(server.get("locate?x=0&y=0").ids()).isEmpty();
      assertThat(server.get("map/layer").json().has("extent")).isFalse();
    }
  }

  private static ServerSettings settings(String... flags) {
    return CommandLine.populateCommand(new ServerOptions(), flags).settings();
  }
}
