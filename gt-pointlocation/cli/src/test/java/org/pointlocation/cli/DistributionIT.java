package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarInputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Looks into the zip that the build has made. */
class DistributionIT {
  @Test
  void hasLaunchersEveryLibraryAndTheirLicences() throws IOException {
    try (FileSystem zip =
            FileSystems.newFileSystem(Path.of(System.getProperty("pointlocation.zip")));
        Stream<Path> top = Files.list(zip.getPath("/"))) {
      Path home = top.findFirst().orElseThrow();
      assertThat(Files.readString(home.resolve("bin/pointlocation"))).startsWith("#!/bin/sh\n");
      assertThat(Files.readString(home.resolve("bin/pointlocation.cmd")))
          .startsWith("@echo off\r\n");
      assertThat(Files.readString(home.resolve("licenses/SAMPLE-CREDIT.txt"))).contains("Census");
      String listed =
          Files.readString(home.resolve("licenses/THIRD-PARTY.txt"), StandardCharsets.UTF_8);

      List<String> classPath = classPath(home.resolve("pointlocation.jar"));
      assertThat(classPath).last().asString().startsWith("lib/geotools-wrapper");
      for (String jar : classPath) {
        assertThat(home.resolve(jar)).exists();
        String artifact = jar.replaceAll("^lib/|-\\d.*", "");
        if (!artifact.startsWith("gt-pointlocation")) {
          assertThat(listed).contains("\n" + artifact + " ");
        }
      }
    }
  }

  private static List<String> classPath(Path jar) throws IOException {
    try (JarInputStream in = new JarInputStream(Files.newInputStream(jar))) {
      return List.of(in.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1));
    }
  }
}
