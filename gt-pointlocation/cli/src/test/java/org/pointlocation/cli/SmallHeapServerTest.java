package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** The command in a process with a heap of 128 MiB, on loopback, with a polygon that is 60 MB. */
@Timeout(Patience.TEST_SECONDS)
class SmallHeapServerTest {
  private static final int VERTICES = 1_000_000;
  private static final int CLIENTS = 12;
  private static final String POLYGON = "wfs?request=GetFeature&outputFormat=json";

  private final ExecutorService clients = Executors.newCachedThreadPool();
  private URI url;

  @Test
  void servesManyLargeRequestsAtOnceAndFinishesThemWhenTerminated(@TempDir Path folder)
      throws Exception {
    SimpleFeatureType type = Layers.type("saw", null).buildFeatureType();
    Coordinate[] ring =
        IntStream.range(0, VERTICES)
            .mapToObj(SmallHeapServerTest::vertex)
            .toArray(Coordinate[]::new);
    Path store =
        Layers.write(
            folder.resolve("saw.db"),
            List.of(Layers.feature(type, "1", new GeometryFactory().createPolygon(ring))));
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                store.toString(),
                "--port=0",
                "--time-limit=0",
                "--grace=" + Patience.TEST_SECONDS)
            .redirectErrorStream(true)
            .start();
    try (BufferedReader messages = server.inputReader(UTF_8)) {
      String address =
          messages.lines().filter(line -> line.contains("Map")).findFirst().orElseThrow();
      url = URI.create(address.replace("Map", "").strip());
      long checksum = twelveClientsGetThePolygon();
      filtersThatDecodeItTakeTurns();
      stalledUploadsCannotFillTheHeap();

      InputStream underWay = url.resolve(POLYGON).toURL().openStream();
      server.toHandle().destroy();
      assertThat(checksum(underWay, false)).isEqualTo(checksum);
      server.waitFor();
      assertThat(messages.lines()).noneMatch(line -> line.matches(".*(failed|unfinished).*"));
    } finally {
      clients.shutdownNow();
      server.destroyForcibly();
    }
  }

  /** A saw with its teeth up, on a base below the x axis. */
  private static Coordinate vertex(int n) {
    int last = VERTICES - 1;
    return n == last - 1 ? new Coordinate(0, -VERTICES) : new Coordinate(n % last, n % last % 2);
  }

  private long twelveClientsGetThePolygon() throws Exception {
    List<InputStream> answers = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      answers.add(url.resolve(POLYGON).toURL().openStream());
    }
    List<Future<Long>> checksums =
        answers.stream()
            .map(in -> clients.submit(() -> checksum(in, in == answers.get(0))))
            .toList();
    lookUpUntilDone(checksums);
    for (Future<Long> checksum : checksums) {
      assertThat(checksum.get()).isEqualTo(checksums.get(0).get());
    }
    return checksums.get(0).get();
  }

  private void filtersThatDecodeItTakeTurns() throws Exception {
    String filtered = POLYGON + "&resultType=hits&" + TestServer.query("cql_filter=area(geom) > 1");
    List<Future<Reply>> replies =
        IntStream.range(0, 3).mapToObj(i -> clients.submit(() -> get(filtered))).toList();
    lookUpUntilDone(replies);
    for (Future<Reply> reply : replies) {
      assertThat(reply.get().json().get("numberMatched").asInt()).isEqualTo(1);
    }
  }

  private void stalledUploadsCannotFillTheHeap() throws Exception {
    String start =
        "POST /locate HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000\r\n\r\n"
            + " ".repeat(900_000);
    List<PlainConnection> uploads = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      uploads.add(new PlainConnection(url));
      try {
        uploads.get(i).write(start);
      } catch (IOException refused) {
        assertThat(i).as("the first upload is taken").isPositive();
      }
    }
    lookUp();
    HttpRequest.Builder small =
        HttpRequest.newBuilder(url.resolve("locate"))
            .POST(HttpRequest.BodyPublishers.ofString("[[5, -5]]"));
    assertThat(TestServer.send(small).text()).contains("saw.1");
    // The uploads may still lie in the system's buffers.
    Patience.await(
        "a refusal",
        () -> TestServer.metric(url, "requests_total{path=\"/locate\",status=\"503\"}") > 0);
    lookUp();
    for (PlainConnection upload : uploads) {
      upload.close();
    }
  }

  private void lookUpUntilDone(List<? extends Future<?>> others) throws Exception {
    do {
      lookUp();
      Thread.sleep(50);
    } while (!others.stream().allMatch(Future::isDone));
  }

  private void lookUp() throws Exception {
    assertThat(get("locate?x=5&y=-5").ids()).containsExactly("1");
  }

  private Reply get(String target) throws Exception {
    return TestServer.send(HttpRequest.newBuilder(url.resolve(target)));
  }

  /** Reads an answer to its end, and if asked holds each of its vertices against the saw's. */
  private static long checksum(InputStream answer, boolean checkVertices) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(answer, new CRC32())) {
      if (checkVertices) {
        JsonParser json = new JsonFactory().createParser(in);
        int read = 0;
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token == JsonToken.VALUE_NUMBER_FLOAT) {
            if (json.getDoubleValue() != vertex(read / 2).getOrdinate(read % 2)) {
              throw new AssertionError("Vertex " + read / 2 + " has " + json.getText());
            }
            read++;
          }
        }
        assertThat(read).isEqualTo(2 * VERTICES);
      } else {
        in.transferTo(OutputStream.nullOutputStream());
      }
      return in.getChecksum().getValue();
    }
  }
}
