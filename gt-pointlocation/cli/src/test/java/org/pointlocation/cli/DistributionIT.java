package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Unpacks the zip that the build has made, looks into it and runs it. */
class DistributionIT {
  private static final String GEOTOOLS = "lib/geotools-subset.jar";

  /** A row of THIRD-PARTY.txt: a jar or a package, a description, and the names of its terms. */
  private static final Pattern ROW = Pattern.compile("(?m)^(\\S+) {2,}\\S.*\\S {2,}(\\S.*)$");

  @TempDir private static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    try (FileSystem zip =
            FileSystems.newFileSystem(Path.of(System.getProperty("pointlocation.zip")));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.skip(1).toList()) {
        Path copy = Files.copy(entry, folder.resolve(entry.toString().substring(1)));
        home = home == null ? copy : home;
      }
    }
  }

  @Test
  void hasLaunchersAndExactlyTheLibrariesOfItsClassPath() throws IOException {
    assertThat(home.resolve("bin/pointlocation")).content().startsWith("#!/bin/sh\n");
    assertThat(home.resolve("bin/pointlocation.cmd")).content().startsWith("@echo off\r\n");
    try (JarFile jar = new JarFile(home.resolve("pointlocation.jar").toFile())) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1))
          .containsExactlyInAnyOrderElementsOf(libraries());
    }
  }

  @Test
  void everyJarHasItsTerms() throws IOException {
    assertThat(home.resolve("licenses/SAMPLE-CREDIT.txt")).content().contains("Census");
    Map<String, String> terms = terms();
    assertThat(terms.keySet().stream().filter(name -> !name.contains("/")))
        .containsExactlyInAnyOrderElementsOf(
            libraries().stream()
                .map(jar -> jar.replaceAll("^lib/|-\\d.*|\\.jar$", ""))
                .filter(artifact -> !artifact.startsWith("gt-pointlocation"))
                .toList());
    for (String names : terms.values()) {
      for (String name : names.split(", ", -1)) {
        assertThat(home.resolve("licenses/" + name + ".txt")).isNotEmptyFile();
      }
    }
  }

  @Test
  void everythingInTheGeoToolsJarHasItsTerms() throws IOException {
    List<String> listed = terms().keySet().stream().filter(name -> name.contains("/")).toList();
    try (JarFile jar = new JarFile(home.resolve(GEOTOOLS).toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertThat(files)
          .allMatch(
              file -> file.startsWith("META-INF/") || listed.stream().anyMatch(file::startsWith));
      assertThat(listed)
          .allMatch(prefix -> files.stream().anyMatch(file -> file.startsWith(prefix)));
    }
  }

  /** Goes through the EPSG database, a datum shift, CQL, its functions and LIKE. */
  @Test
  @Timeout(180)
  void importsTransformsAndServes() throws Exception {
    Files.writeString(
        folder.resolve("bern.csv"),
        "name,wkt\nBern,\"POLYGON((2599000 1199000, 2601000 1199000, 2600000 1202000, 2599000 1199000))\"\n");
    Process load =
        command("import", "bern.csv", "b.mapdb", "--crs", "EPSG:2056")
            .redirectErrorStream(true)
            .start();
    assertThat(load.inputReader().lines().collect(Collectors.joining("\n")))
        .hasLineCount(2)
        .contains("EPSG:2056");
    assertThat(load.waitFor()).isZero();

    Process server = command("serve", "b.mapdb", "--port", "0").start();
    try (BufferedReader messages = server.errorReader()) {
      assertThat(messages.readLine()).startsWith("Serving");
      URI url = URI.create(messages.readLine().replace("Map", "").strip());
      String query =
          TestServer.query(
              "request=GetFeature",
              "srsName=EPSG:3857",
              "cql_filter=INTERSECTS(geom, SRID=4326;POINT(7.4387 46.9511))"
                  + " AND name LIKE 'B%' AND strLength(name) = 4");
      for (String path : List.of("locate?crs=EPSG:4326&x=7.4387&y=46.9511", "wfs?" + query)) {
        Reply reply = TestServer.send(HttpRequest.newBuilder(url.resolve(path)));
        assertThat(reply.ids()).containsExactly("1");
      }
      server.toHandle().destroy();
      assertThat(messages.lines().filter(line -> !line.contains(url.toString())))
          .as("no warning follows the addresses")
          .containsExactly("datum shift: CH1903+ to WGS 84 (1), EPSG:1676; stated accuracy 1 m");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  /** GeoTools unpacks its database into the temporary folder, so a first run needs a fresh one. */
  private static ProcessBuilder command(String... arguments) {
    ProcessBuilder java =
        Cli.java(
            "-Djava.io.tmpdir=" + folder, "-jar", home.resolve("pointlocation.jar").toString());
    java.command().addAll(List.of(arguments));
    return java.directory(folder.toFile());
  }

  private static List<String> libraries() throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      return jars.map(jar -> "lib/" + jar.getFileName()).toList();
    }
  }

  private static Map<String, String> terms() throws IOException {
    Map<String, String> terms = new TreeMap<>();
    Matcher row = ROW.matcher(Files.readString(home.resolve("licenses/THIRD-PARTY.txt")));
    while (row.find()) {
      terms.put(row.group(1), row.group(2));
    }
    terms.values().removeIf("Terms"::equals);
    return terms;
  }
}
