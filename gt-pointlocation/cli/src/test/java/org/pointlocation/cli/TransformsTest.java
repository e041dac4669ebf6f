package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.run;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.cli.console.Console;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.support.GridFiles;

class TransformsTest {
  @TempDir static Path folder;
  private static Path store;

  @BeforeAll
  static void load() throws Exception {
    store = folder.resolve("zones.mapdb");
    run("import", Cli.copy("zones.geojson", folder), store, "--id-field", "code").ok();
  }

  /** The Swiss grid's origin, at the corner of zone 007, is 7.43863 E, 46.95108 N on WGS 84. */
  @Test
  void transformsQueryPoints() {
    assertThat(run("locate", store, 7.4388, 46.9512, "--points-crs", "EPSG:4326").ok().out())
        .contains("zones.007");
    assertThat(run("locate", store, 7.4385, 46.9512, "--points-crs", "4326").ok().out())
        .doesNotContain("zones.");
    assertThat(run("locate", store, 46.9512, 7.4388, "--points-crs", "4326").err())
        .contains("swapped");
    run("locate", store, 1, 2, "--points-crs", "EPSG:99").refused("--points-crs", "EPSG:99");
    byte[] beyondThePole = "lon,lat\n7,95\n7.4388,46.9512\n".getBytes(StandardCharsets.UTF_8);
    assertThat(
            Cli.pipe(beyondThePole, "locate", store, "--points", "-", "--points-crs", 4326)
                .ok()
                .out())
        .containsSubsequence("7,95,,", "zones.007");
  }

  /** PROJ puts 118.25 W 34.05 N on NAD27 at 118.250891 W 34.050007 N. */
  @Test
  void shiftsTheDatumByPlaceAndSaysSoOnce() throws Exception {
    Path parcels = folder.resolve("parcels.mapdb");
    String parcel =
        "wkt\n\"POLYGON ((-118.2509 34.05, -118.25088 34.05, -118.25089 34.05002, -118.2509 34.05))\"";
    run("import", Files.writeString(folder.resolve("p.csv"), parcel), parcels, "--crs", 4326).ok();
    Path points =
        Files.writeString(
            folder.resolve("old.csv"), "x,y\n-118.25,34.05\n241.75,34.05\n-82.38,23.12\n");
    Cli.Result result = run("locate", parcels, "--points", points, "--points-crs", 4267).ok();
    assertThat(result.out())
        .isEqualTo("x,y,fid\n-118.25,34.05,p.1\n241.75,34.05,p.1\n-82.38,23.12,\n");
    assertThat(result.err().lines().filter(line -> line.contains("datum shift")))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("warning").contains("EPSG:1175", "7 m"),
            line -> assertThat(line).startsWith("datum shift").contains("EPSG:15978", "1 m"));

    Path grid = GridFiles.nadcon(folder, "conus");
    result = run("locate", parcels, -118.25, 34.05, "--points-crs", 4267, "--grid", grid).ok();
    assertThat(result.out()).doesNotContain("p.1");
    assertThat(result.err()).contains("NAD27").doesNotContain("EPSG:1175", "no effect");
    assertThat(run("locate", parcels, 1, 1, "--grid", grid).ok().err()).contains("no effect");
    run("locate", parcels, 1, 1, "--points-crs", 4267, "--grid", "no.gsb")
        .refused("no.gsb", "no such file");
  }

  @Test
  void warnsOfPointsThatArePlainlyInAnotherCrs() {
    assertThat(run("locate", store, 7.44, 46.95).ok().err())
        .contains("look like degrees", "--points-crs");
    assertThat(run("locate", store, 600_000, 200_000).ok().err())
        .contains("far from", "--points-crs");
    assertThat(run("locate", store, 2_700_000, 1_100_000).ok().err()).isEmpty();
  }

  @Test
  void pointsThatStateTheirCrsAreTransformed() throws Exception {
    String point = Cli.feature("", "{'type':'Point','coordinates':[7.4388,46.9512]}");
    Path file = Files.writeString(folder.resolve("sites.geojson"), point);
    assertThat(run("locate", store, "--points", file).ok().out()).contains("zones.007");
    assertThat(run("locate", store, "SRID=4326;POINT(7.4388 46.9512)").ok().out())
        .contains("zones.007");
    assertThat(run("locate", store, "--points", file, "--points-crs", 2056).ok().out())
        .doesNotContain("zones.007");
  }

  @Test
  void pointsAreEastFirstEvenIfTheLayerIsNot() throws Exception {
    Path northFirst = folder.resolve("north.mapdb");
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("north");
    builder.add("shape", Polygon.class, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
    SimpleFeatureType type = builder.buildFeatureType();
    Object[] values = {new WKTReader().read("POLYGON ((46 7, 48 7, 47 9, 46 7))")};
    try (PointLocationDataStore data = PointLocationDataStore.open(northFirst)) {
      data.load(type, List.of(SimpleFeatureBuilder.build(type, values, null)).iterator());
    }
    assertThat(run("locate", northFirst, 8, 47).out()).contains("north.1");
    assertThat(run("locate", northFirst, 8, 47, "--points-crs", 4326).out()).contains("north.1");
    assertThat(run("locate", northFirst, 2_640_000, 1_200_000, "--points-crs", 2056).out())
        .contains("north.1");
    run("export", northFirst, folder.resolve("north.geojson")).ok();
    assertThat(folder.resolve("north.geojson")).content().contains("[[[7.0,46.0],[7.0,48.0]");
  }

  @Test
  void aLookupWithoutTransformLoadsNoGeoTools() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    try (URLClassLoader fresh =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Class<?> consoleClass = fresh.loadClass(Console.class.getName());
      Object console =
          consoleClass
              .getConstructor(
                  InputStream.class, OutputStream.class, OutputStream.class, boolean.class)
              .newInstance(InputStream.nullInputStream(), out, out, false);
      String[] arguments = {
        "locate", store.toString(), "2600001", "1200001", "--points-crs", "epsg:2056"
      };
      fresh
          .loadClass(Main.class.getName())
          .getMethod("run", consoleClass, String[].class)
          .invoke(null, console, arguments);
      assertThat(out.toString(StandardCharsets.UTF_8)).contains("zones.007");
    }
    assertThat(loaded)
        .anyMatch(name -> name.endsWith("Locator"))
        .noneMatch(name -> name.matches("org\\.(geotools|hsqldb).*"));
  }
}
