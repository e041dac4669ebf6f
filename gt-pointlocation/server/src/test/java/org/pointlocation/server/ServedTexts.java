package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.http.TimeLimits;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.ManualTime;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.TestServer;

/** Serves a layer of long texts to each test of a class, for answers that are long or costly. */
abstract class ServedTexts {
  private static final int FEATURES = 1000;

  /** JSON spells a control character in six bytes. */
  private static final String TEXT = "a".repeat(5000) + "\1".repeat(5000);

  /** 35 MB, which is more than even a tuned system buffers for a connection. */
  static final String LONG_ANSWER = "/wfs?request=GetFeature&outputFormat=json";

  /** How that answer ends. */
  static final String WHOLE = "\"numberReturned\":" + FEATURES + "}";

  /** Many minutes of work in small terms, with nothing to send until the end. */
  static final String COSTLY =
      LONG_ANSWER
          + "&"
          + TestServer.query(
              "cql_filter="
                  + ("text LIKE '" + "%a".repeat(20) + "%b' OR ").repeat(150)
                  + "text = ''");

  private static Path store;
  private final List<PlainConnection> clients = new ArrayList<>();
  final ManualTime time = new ManualTime();
  TestServer server;

  @BeforeAll
  static void writeStore(@TempDir Path folder) throws IOException {
    SimpleFeatureTypeBuilder builder = Layers.type("texts", null);
    builder.add("text", String.class);
    SimpleFeatureType type = builder.buildFeatureType();
    store =
        Layers.write(
            folder.resolve("texts.db"),
            IntStream.range(0, FEATURES)
                .mapToObj(n -> Layers.feature(type, "f" + n, Layers.square(n, 0, 1), TEXT))
                .toList());
  }

  @AfterEach
  void stop() throws IOException {
    leave();
    server.close();
    assertThat(server.log()).noneMatch(line -> line.contains("failed"));
  }

  void start() throws IOException {
    start(time.limits(), Patience.LIMIT);
  }

  void start(TimeLimits limits, Duration grace) throws IOException {
    server = new TestServer(store, TestServer.timed(limits, grace));
  }

  PlainConnection connect() throws IOException {
    PlainConnection client = new PlainConnection(server.url());
    clients.add(client);
    return client;
  }

  /** A client whose long answer has begun, and which reads no further. */
  PlainConnection startDownload() throws IOException {
    PlainConnection client = connect().ask(LONG_ANSWER);
    assertThat(client.line()).contains("200");
    return client;
  }

  /** A client whose batch of one point is being read, and lacks its end. */
  PlainConnection startUpload() throws IOException {
    PlainConnection client = connect().startPost("/locate", 11);
    client.write("[[0.5,");
    return client;
  }

  static void finishUpload(PlainConnection client) throws IOException {
    assertThat(client.send("0.5]]").body()).contains("texts.f0");
  }

  /** Closes all clients. */
  void leave() throws IOException {
    for (PlainConnection client : clients) {
      client.close();
    }
  }
}
