package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.collection;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.run;
import static org.pointlocation.cli.Cli.square;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.geotools.EditConflictException;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.support.TestServer;

/** The commands and the server beside another process that has the store open for writing. */
@Timeout(300)
class LiveStoreTest {
  @TempDir private Path folder;
  private Process writer;

  /** Edits the layer zones in one transaction, as it is told, and answers each line. */
  static final class Application {
    private Application() {}

    public static void main(String[] arguments) throws IOException {
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      try (PointLocationDataStore data = PointLocationDataStore.open(Path.of(arguments[0]));
          Transaction transaction = new DefaultTransaction()) {
        SimpleFeatureStore zones = (SimpleFeatureStore) data.getFeatureSource("zones");
        zones.setTransaction(transaction);
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          try {
            switch (line) {
              case "add" -> System.out.println(add(zones));
              case "commit" -> transaction.commit();
              case "load" -> loadUntilTheNextLine(data, in);
              default -> zones.modifyFeatures("name", line, Filter.INCLUDE);
            }
            if (!line.equals("add")) {
              System.out.println(data.featureCount("zones") + " stored");
            }
          } catch (EditConflictException e) {
            transaction.rollback();
            System.out.println(e.getMessage());
          }
        }
      }
    }

    private static void loadUntilTheNextLine(PointLocationDataStore data, BufferedReader in)
        throws IOException {
      SimpleFeature blank = DataUtilities.template(data.getSchema("zones"));
      data.load(
          blank.getType(),
          Stream.generate(
                  () -> {
                    System.out.println("loading");
                    try {
                      in.readLine();
                    } catch (IOException e) {
                      throw new UncheckedIOException(e);
                    }
                    return blank;
                  })
              .limit(1)
              .iterator(),
          PointLocationDataStore.LoadOption.REPLACE);
    }
  }

  private static String add(SimpleFeatureStore zones) throws IOException {
    SimpleFeature blank = DataUtilities.template(zones.getSchema());
    return zones.addFeatures(DataUtilities.collection(blank)).get(0).getID();
  }

  private String ask(String line) throws IOException {
    writer.outputWriter(UTF_8).append(line).append('\n').flush();
    return writer.inputReader(UTF_8).readLine();
  }

  private Path source(String name, int... places) throws IOException {
    String[] features = new String[places.length];
    for (int i = 0; i < places.length; i++) {
      features[i] =
          feature("\"code\": \"z%s\", \"name\": \"%s\"".formatted(i, name), square(places[i]));
    }
    return Files.writeString(folder.resolve("zones.geojson"), collection(features));
  }

  private static String nameAt(TestServer server, double x) throws Exception {
    return server
        .get("locate?layer=zones&y=0.5&x=" + x)
        .json()
        .at("/features/0/properties/name")
        .asText();
  }

  @AfterEach
  void stopWriter() {
    if (writer != null) {
      writer.destroyForcibly().onExit().join();
    }
  }

  @Test
  void everyCommandButCompactWorksAndTheNextRequestShowsTheChange() throws Exception {
    Path store = folder.resolve("live.mapdb");
    run("import", source("first", 0), store, "--id-field", "code").ok();
    writer =
        Cli.java(
                "-cp",
                System.getProperty("java.class.path"),
                Application.class.getName(),
                store.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (TestServer server = new TestServer(store)) {
      assertThat(nameAt(server, 0.5)).isEqualTo("first");
      ask("edited");
      assertThat(ask("commit")).isEqualTo("1 stored");
      assertThat(nameAt(server, 0.5)).isEqualTo("edited");

      ask("too late");
      run("sync", source("synced", 0, 20), store, "--id-field", "code").ok();
      assertThat(nameAt(server, 20.5)).isEqualTo("synced");
      assertThat(server.get("map/layer").json().get("features").asInt()).isEqualTo(2);
      assertThat(server.get("wfs?request=GetCapabilities").text()).contains("UpperCorner>30");
      assertThat(ask("commit")).contains("zones.z0 was changed by another commit");

      assertThat(ask("add")).isEqualTo("zones.1");
      try (PointLocationDataStore data = PointLocationDataStore.open(store)) {
        assertThat(add((SimpleFeatureStore) data.getFeatureSource("zones"))).isEqualTo("zones.2");
      }
      assertThat(ask("commit")).isEqualTo("4 stored");

      run("import", source("other", 5), store, "--layer", "more").ok();
      assertThat(server.get("map/layer").json().get("layers")).hasSize(2);

      assertThat(ask("load")).isEqualTo("loading");
      Path copy = folder.resolve("copy.mapdb");
      run("backup", store, copy).ok();
      run("check", store).ok();
      run("export", store, folder.resolve("out.geojson"), "--layer", "zones").ok();
      assertThat(run("info", copy).ok().out()).contains("zones", "more");
      assertThat(nameAt(server, 20.5)).isEqualTo("synced");
      run("import", source("late", 0), store, "--layer", "late", "--wait", "0")
          .refused("process " + writer.pid(), "within 0 s");
      assertThat(ask("")).isEqualTo("1 stored");
      assertThat(nameAt(server, 20.5)).isEmpty();

      run("compact", store).refused("in use by another process");
      assertThat(server.log()).isEmpty();
    }
  }
}
