package org.pointlocation.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.PlainConnection;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/**
 * A fixed number of point requests on loopback, with the store file replaced halfway. Each answer
 * is held against JTS, and must come from a file that was in place during its request. The system
 * property {@code pointlocation.load.requests} lengthens the run.
 */
class LoadTest {
  private static final int REQUESTS = Integer.getInteger("pointlocation.load.requests", 1000);
  private static final int WARM_UP = REQUESTS / 2;
  private static final int CONNECTIONS = 4;
  private static final int PROBES = Math.min(REQUESTS, 20_000);
  private static final String NEW = "new ";

  private record Probe(double x, double y, List<String> names) {}

  @TempDir private static Path folder;
  private static final List<Probe> probes = new ArrayList<>();

  private final AtomicInteger tickets = new AtomicInteger();
  private final AtomicInteger fromOld = new AtomicInteger();
  private final AtomicInteger fromNew = new AtomicInteger();
  private final long[] starts = new long[WARM_UP + REQUESTS];
  private final long[] ends = new long[WARM_UP + REQUESTS];
  private volatile boolean renameStarted;
  private final CompletableFuture<Void> renamed = new CompletableFuture<>();

  @BeforeAll
  static void prepare() throws Exception {
    List<SimpleFeature> counties = Layers.counties("");
    Layers.write(folder.resolve("old.db"), counties);
    Layers.write(folder.resolve("new.db"), Layers.counties(NEW));
    Random random = new Random(8);
    while (probes.size() < PROBES) {
      // The box of the contiguous states, of which over half is land.
      Coordinate point = new Coordinate(random.nextDouble(-125, -67), random.nextDouble(25, 49));
      List<String> names =
          counties.stream()
              .filter(
                  c ->
                      SimplePointInAreaLocator.isContained(
                          point, (Geometry) c.getDefaultGeometry()))
              .map(county -> (String) county.getAttribute("name"))
              .toList();
      probes.add(new Probe(point.x, point.y, names));
    }
  }

  @Test
  void wfs() throws Exception {
    run(
        "WFS GetFeature",
        probe ->
            "/wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=counties&outputFormat=json&"
                + TestServer.query(
                    "propertyName=key,name",
                    "cql_filter=INTERSECTS(geom,POINT(" + probe.y + " " + probe.x + "))"));
  }

  @Test
  void locate() throws Exception {
    run("/locate", probe -> "/locate?x=" + probe.x + "&y=" + probe.y);
  }

  private void run(String title, Function<Probe, String> target) throws Exception {
    Path own = Files.createTempDirectory(folder, "run");
    Path live = Files.copy(folder.resolve("old.db"), own.resolve("live.db"));
    Path next = Files.copy(folder.resolve("new.db"), own.resolve("next.db"));
    List<String> targets = probes.stream().map(target).toList();
    ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
    try (TestServer server = new TestServer(live)) {
      List<Future<?>> running = new ArrayList<>();
      for (int i = 0; i < CONNECTIONS; i++) {
        running.add(
            clients.submit(
                () -> {
                  request(server, targets, next, live);
                  return null;
                }));
      }
      for (Future<?> client : running) {
        client.get();
      }
      assertThat(server.log()).singleElement().asString().startsWith("Serving the new");
    } finally {
      clients.shutdownNow();
    }
    assertThat(List.of(fromOld.get(), fromNew.get())).allMatch(count -> count > REQUESTS / 10);
    report(title);
  }

  /** One client's part. Whoever draws the middle ticket renames the file while the others go on. */
  private void request(TestServer server, List<String> targets, Path next, Path live)
      throws Exception {
    try (PlainConnection connection = new PlainConnection(server.url())) {
      for (int n = tickets.getAndIncrement(); n < starts.length; n = tickets.getAndIncrement()) {
        if (n == WARM_UP + REQUESTS / 2) {
          renameStarted = true;
          try {
            Files.move(next, live, ATOMIC_MOVE);
          } finally {
            renamed.complete(null);
          }
        } else if (n > WARM_UP + REQUESTS * 6 / 10) {
          // However long the rename takes, some requests are left for the new file.
          renamed.get();
        }
        boolean mustBeNew = renamed.isDone();
        starts[n] = System.nanoTime();
        PlainConnection.Answer answer = connection.get(targets.get(n % PROBES), "localhost");
        ends[n] = System.nanoTime();
        check(answer, probes.get(n % PROBES), !mustBeNew, renameStarted);
      }
    }
  }

  private void check(PlainConnection.Answer answer, Probe probe, boolean mayBeOld, boolean mayBeNew)
      throws Exception {
    JsonNode features =
        answer.status() == 200 ? Reply.JSON.readTree(answer.body()).get("features") : null;
    List<String> names = features == null ? null : features.findValuesAsText("name");
    boolean isOld = mayBeOld && probe.names.equals(names);
    boolean isNew = mayBeNew && probe.names.stream().map(NEW::concat).toList().equals(names);
    if (!isOld && !isNew) {
      throw new AssertionError(probe + " was answered with " + answer);
    }
    if (!probe.names.isEmpty()) {
      (isOld ? fromOld : fromNew).incrementAndGet();
    }
  }

  private void report(String title) {
    long[] nanos =
        LongStream.range(WARM_UP, starts.length)
            .map(n -> ends[(int) n] - starts[(int) n])
            .sorted()
            .toArray();
    double seconds = (LongStream.of(ends).max().orElseThrow() - starts[WARM_UP]) / 1e9;
    System.out.printf(
        "%s: %d requests on %d connections, %.0f per second, median %.2f ms, p99 %.2f ms, max %.0f ms%n",
        title,
        REQUESTS,
        CONNECTIONS,
        REQUESTS / seconds,
        nanos[REQUESTS / 2] / 1e6,
        nanos[(int) (REQUESTS * 0.99)] / 1e6,
        nanos[REQUESTS - 1] / 1e6);
  }
}
