package org.pointlocation.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

/** Submits a job with the packaged jar to two executor processes on loopback, as a user would. */
class ClusterIT {
  @TempDir Path folder;

  @Test
  void executorsGiveTheLocatorsAnswersWithoutAShuffle() throws Exception {
    Path store = writeStore();
    long driver = submit(store);
    List<String> answers = Files.readAllLines(folder.resolve("answers"));
    assertThat(answers).hasSize(ClusterJob.SIDE * ClusterJob.SIDE);
    Set<Long> processes = new HashSet<>();
    try (Locator locator = Stores.openLocator(store, null)) {
      for (int point = 0; point < answers.size(); point++) {
        String[] processAndFaces = answers.get(point).split("\\|", 2);
        processes.add(Long.valueOf(processAndFaces[0]));
        int row = point / ClusterJob.SIDE;
        assertThat(processAndFaces[1])
            .isEqualTo(expected(locator, point % ClusterJob.SIDE / 2.0, row / 2.0));
      }
    }
    assertThat(processes).hasSize(2).doesNotContain(driver);
    assertThat(folder.resolve("plan")).content().contains("at_all").doesNotContain("Exchange");
    assertThat(folder.resolve("literals")).hasContent("zones.1|null|0");
  }

  private static String expected(Locator locator, double x, double y) {
    return ClusterJob.RULES.stream()
        .map(rule -> locator.locateAll(x, y, Boundary.valueOf(rule.toUpperCase(Locale.ROOT))))
        .map(
            features ->
                Arrays.stream(features)
                    .mapToObj(
                        n -> "zones.%s zone %d %d %d".formatted(locator.id(n), n, n + 1, 1900 + n))
                    .collect(joining(";")))
        .collect(joining("|"));
  }

  /** Squares that share edges, and every seventh of which overlaps its neighbours. */
  private Path writeStore() {
    Path file = folder.resolve("zones.mapdb");
    List<Attribute> attributes =
        List.of(
            new Attribute("name", AttributeType.STRING),
            new Attribute("rank", AttributeType.INTEGER),
            new Attribute("since", AttributeType.LOCAL_DATE));
    try (Store store = Store.open(file, true);
        StoreWriter writer = store.write()) {
      LayerEditor zones =
          writer.createLayer(
              new LayerSchema(
                  "zones",
                  new GeometryColumn("geom", 0, GeometryKind.ANY, true),
                  null,
                  attributes));
      for (int n = 0; n < 100; n++) {
        int x = 4 * (n % 10);
        int y = 4 * (n / 10);
        int side = n % 7 == 6 ? 5 : 4;
        zones.add(
            null,
            new GeometryFactory().toGeometry(new Envelope(x, x + side, y, y + side)),
            new Object[] {"zone " + n, n, LocalDate.of(1900 + n, 6, 1)});
      }
      writer.commit();
    }
    return file;
  }

  private long submit(Path store) throws Exception {
    Path home = Path.of("target/spark-home").toAbsolutePath();
    Path log = Path.of("target/spark-submit.log");
    ProcessBuilder submit =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
            "--add-opens=java.base/sun.util.calendar=ALL-UNNAMED",
            "-cp",
            home.resolve("jars") + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master=local-cluster[2,1,1024]",
            "--conf=spark.ui.enabled=false",
            "--conf=spark.master.rest.enabled=false",
            "--conf=spark.driver.host=127.0.0.1",
            "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
            "--conf=spark.cores.max=2",
            "--conf=spark.sql.warehouse.dir=" + folder.resolve("warehouse"),
            "--jars=" + System.getProperty("function.jar"),
            "--class=" + ClusterJob.class.getName(),
            jobJar().toString(),
            store.toString(),
            folder.toString());
    submit
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    Process driver = submit.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(driver.waitFor(8, TimeUnit.MINUTES)).as("the job ends; see %s", log).isTrue();
      assertThat(driver.exitValue()).as("the job's status; see %s", log).isZero();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    return driver.pid();
  }

  private Path jobJar() {
    Path jar = folder.resolve("job.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", "target/test-classes", ".");
    return jar;
  }
}
