package org.pointlocation.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Nearby;
import org.pointlocation.store.Stores;

/**
 * Submits {@link ClusterJob} with the packaged jar to two executor processes on loopback, as a user
 * would, and checks what it saw. Each version of Spark has a subclass.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ClusterChecks {
  private static final Path RELEASED =
      Path.of("../index/src/test/resources/org/pointlocation/compatibility/format-1/loaded.gz");

  private Path folder;
  private long driver;
  private Properties seen;

  abstract Installation installation() throws Exception;

  @BeforeAll
  void submit(@TempDir Path temporary) throws Exception {
    folder = temporary;
    writeStores();
    HttpServer web = serveFolder();
    try (Store written = Store.open(folder.resolve("written.db"), true)) {
      TestStores.label(written, "first");
      TestStores.label(written, "committed");
      try (StoreWriter uncommitted = written.write()) {
        uncommitted.removeLayer("z");
        Installation.Started job =
            installation()
                .submit(
                    ClusterJob.class.getName(),
                    2,
                    folder,
                    List.of(Installation.EXTENSION),
                    folder.toString(),
                    "http://127.0.0.1:" + web.getAddress().getPort() + "/");
        driver = job.process.pid();
        job.awaitSuccess();
      }
    } finally {
      web.stop(0);
    }
    seen = Results.read(folder);
  }

  private void writeStores() throws IOException {
    TestStores.zones(folder.resolve("zones.db"));
    TestStores.latitudeFirst(folder.resolve("earth.db"));
    TestStores.crashed(folder.resolve("crashed.db"), "older", "journalled");
    for (String name : List.of("live", "next", "A/z", "B/z", "streamed")) {
      TestStores.labelled(folder.resolve(name + ".db"), name);
    }
    TestStores.labelled(folder.resolve("it's a \"$" + "{x}\" 100%/z z.db"), "odd");
    for (String fork : List.of("left", "right")) {
      TestStores.labelled(
          Files.copy(folder.resolve("live.db"), folder.resolve(fork + ".db")), fork);
    }
    try (GZIPInputStream sample = new GZIPInputStream(Files.newInputStream(RELEASED))) {
      Files.copy(sample, folder.resolve("released.db"));
    }
    Files.writeString(
        folder.resolve("released.layer"), Stores.layerNames(folder.resolve("released.db")).get(0));
  }

  private HttpServer serveFolder() throws IOException {
    HttpServer web =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (String name : List.of("crashed.db", "crashed.db.journal")) {
      byte[] content = Files.readAllBytes(folder.resolve(name));
      web.createContext(
          "/" + name,
          exchange -> {
            exchange.sendResponseHeaders(200, content.length);
            exchange.getResponseBody().write(content);
            exchange.close();
          });
    }
    web.start();
    return web;
  }

  @Test
  void executorsGiveTheLocatorsAnswersWithoutAShuffle() throws Exception {
    List<String> answers = Files.readAllLines(folder.resolve("answers"));
    assertThat(answers).hasSize(ClusterJob.SIDE * ClusterJob.SIDE);
    Set<Long> processes = new HashSet<>();
    try (Locator locator = Stores.openLocator(folder.resolve("zones.db"), null)) {
      for (int point = 0; point < answers.size(); point++) {
        String[] processAndFaces = answers.get(point).split("\\|", 2);
        processes.add(Long.valueOf(processAndFaces[0]));
        int row = point / ClusterJob.SIDE;
        assertThat(processAndFaces[1])
            .isEqualTo(expected(locator, point % ClusterJob.SIDE / 2.0, row / 2.0));
      }
    }
    assertThat(processes).hasSize(2).doesNotContain(driver);
    assertThat(seen.getProperty("plan")).contains("at_all").doesNotContain("Exchange");
    assertThat(seen).containsEntry("literals", "zones.1|null|0");
  }

  private static String expected(Locator locator, double x, double y) {
    List<String> columns = new ArrayList<>();
    for (String rule : ClusterJob.RULES) {
      columns.add(
          Arrays.stream(locator.locateAll(x, y, Boundary.valueOf(rule.toUpperCase(Locale.ROOT))))
              .mapToObj(n -> "zones.%s zone %d %d %d".formatted(locator.id(n), n, n + 1, 1900 + n))
              .collect(joining(";")));
    }
    List<Integer> holding = Arrays.stream(locator.locateAll(x, y, Boundary.ONE)).boxed().toList();
    Stream.of(
            holding.isEmpty()
                ? Stream.ofNullable(locator.nearest(x, y, ClusterJob.LIMIT))
                : holding.stream().map(n -> new Nearby(n, 0)),
            locator.within(x, y, ClusterJob.LIMIT).stream(),
            holding.stream().map(n -> new Nearby(n, locator.borderDistance(n, x, y))))
        .map(found -> found.map(f -> "zones." + locator.id(f.feature()) + " " + f.distance()))
        .forEach(found -> columns.add(found.collect(joining(";"))));
    return String.join("|", columns);
  }

  @Test
  void registeringAgainSeesTheReplacedFileAndOtherFunctionsKeepTheirs() {
    assertThat(seen).containsEntry("replaced", "[live, next, live, next]");
  }

  @Test
  void storesOfOneFileNameAreKeptApart() {
    assertThat(seen.get("sessions")).isEqualTo("[A/z, B/z, A/z]");
    assertThat(seen.get("same name")).isEqualTo("[B/z, A/z]");
  }

  @Test
  void copiesOfAFileThatHaveEachHadACommitAreKeptApart() {
    assertThat(seen.get("forks")).isEqualTo("[left, right]");
  }

  @Test
  void functionsOnOneCommitShareACopy() {
    assertThat(seen.get("copies of one commit")).isEqualTo("1");
  }

  @Test
  void aStoreLeftByACrashAnswersFromItsJournal() throws IOException {
    Path alone = Files.copy(folder.resolve("crashed.db"), folder.resolve("without-journal.db"));
    try (Locator locator = Stores.openLocator(alone, null)) {
      assertThat(locator.attribute(locator.locate(1, 1), "name")).isEqualTo("older");
    }
    assertThat(seen.get("crashed")).isEqualTo("journalled");
    assertThat(seen.get("location 3")).as("over HTTP").isEqualTo("journalled");
    assertThat(seen.get("location 4")).as("through Hadoop").isEqualTo("journalled");
  }

  @Test
  void aStoreThatIsBeingWrittenAnswersFromItsLastCommit() {
    assertThat(seen.get("being written")).isEqualTo("committed");
  }

  @Test
  void aStoreOfTheFirstReleaseAnswersAndStaysAsItWas() throws IOException {
    Path file = folder.resolve("released.db");
    try (Locator locator = Stores.openLocator(file, Stores.layerNames(file).get(0))) {
      int matches =
          IntStream.range(0, 400)
              .map(n -> locator.locateAll(n % 20, Math.floorDiv(n, 20), Boundary.ALL).length)
              .sum();
      assertThat(matches).isPositive().hasToString(seen.getProperty("format 1"));
    }
    try (GZIPInputStream sample = new GZIPInputStream(Files.newInputStream(RELEASED))) {
      assertThat(file).hasBinaryContent(sample.readAllBytes());
    }
  }

  @Test
  void aStreamingQueryGetsItsCopy() {
    assertThat(seen.get("streaming")).isEqualTo("streamed");
  }

  @Test
  void takesAnyPathAndEscapedUris() {
    assertThat(Stream.of(0, 1, 2).map(n -> seen.get("location " + n))).containsOnly("odd");
    assertThat(seen.getProperty("missing")).contains("StoreException", "absent.db");
  }

  @Test
  void aSlowDownloadHoldsUpNoOtherSession() {
    assertThat(seen.get("beside a download")).isEqualTo("A/z, B/z");
  }

  @Test
  void sqlRegistersAFunctionAndTellsItsCommit() {
    assertThat(seen.get("by SQL")).isEqualTo("1 A/z");
  }

  @Test
  void takesAPointAsWkb() {
    assertThat(seen.get("wkb")).isEqualTo("zone 2|null");
    assertThat(seen.get("wkb east first")).isEqualTo("own");
    assertThat(seen.getProperty("no point")).contains("GeometryCollection, not a Point");
  }

  @Test
  void aDegreeOfTheEquatorIsMeasuredInMetres() {
    assertThat(seen.get("metres")).isEqualTo("111319.0|0");
  }

  @Test
  void wrongArgumentsAreRefusedWhenTheQueryIsAnalysed() {
    assertThat(seen.getProperty("text")).contains("(STRING, INT)", "Cast text");
    assertThat(seen.getProperty("negative")).contains("'-1.5'", "negative");
    assertThat(seen.getProperty("unit")).contains("'2km'", "no CRS");
    assertThat(seen.getProperty("no limit")).contains("and then a distance");
  }

  @Test
  void noStoreStaysMappedOnceSparkHasStopped() {
    assumeTrue(Files.exists(Path.of("/proc/self/maps")));
    assertThat(seen.get("local")).isEqualTo("A/z");
    assertThat(Integer.valueOf(seen.getProperty("mapped while local"))).isPositive();
    assertThat(seen.get("mapped after a cluster")).isEqualTo("0");
    assertThat(seen.get("mapped after local")).isEqualTo("0");
  }
}
