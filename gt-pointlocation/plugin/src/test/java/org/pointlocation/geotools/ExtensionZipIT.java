package org.pointlocation.geotools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.filter.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** The packaged extension, as an administrator would unzip it. */
class ExtensionZipIT {
  private static final String LICENCES = "gt-pointlocation-licenses/";

  @Test
  void holdsOnlyWhatGeoServerLacksAndItsLicences() throws IOException {
    try (ZipFile zip = zip()) {
      List<String> libraries =
          List.of(
              "mapdb",
              "elsa",
              "kotlin-stdlib",
              "lz4-java",
              "eclipse-collections",
              "eclipse-collections-api");
      List<String> expected = new ArrayList<>(libraries);
      expected.addAll(List.of("gt-pointlocation", "gt-pointlocation-index"));
      assertThat(jars(zip).stream().map(jar -> jar.replaceFirst("-\\d.*", "")))
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(text(zip, "THIRD-PARTY.txt")).contains(libraries);
      assertThat(text(zip, "Apache-2.0.txt")).contains("Apache License", "Version 2.0");
      assertThat(text(zip, "LICENSE-EPL-1.0.txt")).contains("Eclipse Public License");
      assertThat(text(zip, "LICENSE-EDL-1.0.txt")).contains("Redistribution and use");
    }
  }

  /** A JVM of its own is needed, since GeoTools also finds plugins in the system class loader. */
  @Test
  void worksWithOnlyGeoToolsAndJtsBesides(@TempDir Path folder) throws Exception {
    StringJoiner classPath = new StringJoiner(File.pathSeparator);
    try (ZipFile zip = zip()) {
      for (String jar : jars(zip)) {
        Files.copy(zip.getInputStream(zip.getEntry(jar)), folder.resolve(jar));
        classPath.add(folder.resolve(jar).toString());
      }
    }
    for (Class<?> member : List.of(DataStore.class, Geometry.class, Visit.class)) {
      URL location = member.getProtectionDomain().getCodeSource().getLocation();
      classPath.add(Path.of(location.toURI()).toString());
    }
    Path output = folder.resolve("output.txt");
    Process visit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath.toString(),
                Visit.class.getName(),
                folder.resolve("zones.mapdb").toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(visit.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      visit.destroyForcibly();
    }

    assertThat(Files.readAllLines(output)).endsWith("[west, middle]", "[middle]");
    assertThat(visit.exitValue()).isZero();
  }

  /** Finds the store and the function as plugins, writes, reopens and reads. */
  public static final class Visit {
    private Visit() {}

    public static void main(String[] file) throws IOException {
      Map<String, String> parameters = Map.of("dbtype", "pointlocation", "database", file[0]);
      DataStore created = DataStoreFinder.getDataStore(parameters);
      Fixtures.threeZones(created);
      created.dispose();
      DataStore store = DataStoreFinder.getDataStore(parameters);
      SimpleFeatureSource zones = store.getFeatureSource("zones");
      Filter inFace = Fixtures.inFace(Fixtures.point(1, 0.5));
      System.out.println(Fixtures.names(zones, Fixtures.at(1, 0.5)));
      System.out.println(Fixtures.names(zones, inFace));
      store.dispose();
    }
  }

  private static ZipFile zip() throws IOException {
    return new ZipFile(System.getProperty("extension.zip"));
  }

  private static List<String> jars(ZipFile zip) {
    return zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".jar")).toList();
  }

  private static String text(ZipFile zip, String name) throws IOException {
    return new String(zip.getInputStream(zip.getEntry(LICENCES + name)).readAllBytes(), UTF_8);
  }
}
