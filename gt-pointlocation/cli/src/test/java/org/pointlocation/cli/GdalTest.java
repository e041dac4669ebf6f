package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.crs.ProjJsonText;
import org.pointlocation.cli.format.Sources;
import org.pointlocation.server.support.Tools;

/** Holds the readers and writers against GDAL's. */
class GdalTest {
  private static final String POINTS =
      "x,y\n2600010,1200010\n2600100,1200100\n2600042,1200042\n2600050,1200050\n2600200.125,1200001\n";

  @TempDir static Path folder;
  private static String program;
  private static Path source;
  private static Path points;
  private static Path reference;

  @BeforeAll
  static void importTheOriginal() throws IOException {
    program = Tools.find("ogr2ogr", "gdal-bin");
    source = Cli.copy("zones.geojson", folder);
    points = Files.writeString(folder.resolve("points.csv"), POINTS);
    reference = load(source, "--multi");
  }

  private static String ogr2ogr(Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program));
    for (Object argument : arguments) {
      // Text is a list of options; a path may have spaces.
      command.addAll(
          argument instanceof String options
              ? List.of(options.split(" ", -1))
              : List.of(argument.toString()));
    }
    return Tools.run(folder, command.toArray(String[]::new));
  }

  private static Path load(Path file, Object... options) throws IOException {
    Path store = Files.createTempFile(folder, "store", ".mapdb");
    List<Object> arguments =
        new ArrayList<>(List.of("import", file, store, "--layer", "zones", "--id-field", "code"));
    arguments.addAll(List.of(options));
    assertThat(run(arguments.toArray()).ok().err()).doesNotContain("warning").contains("EPSG:2056");
    return store;
  }

  /** The layer's description and its answers. */
  private static String behaviour(Path store) {
    return run("info", store, "--json").ok().out()
        + run("locate", store, "--points", points).ok().out();
  }

  @ParameterizedTest
  @CsvSource({
    "latin.shp, -lco RESIZE=YES, --multi",
    "utf8.shp, -lco ENCODING=UTF-8, --multi",
    "zipped.shp.zip, -lco ENCODING=CP850, --multi",
    "zones.gpkg, -f GPKG, --multi",
    "plain.geojson, -f GeoJSON, --multi",
    "lines.geojsons, -f GeoJSONSeq -a_srs EPSG:4326, --crs=2056",
    "indexed.fgb, -nlt PROMOTE_TO_MULTI, --multi",
    "unindexed.fgb, -lco SPATIAL_INDEX=NO, --multi",
    "typed.csv, -lco GEOMETRY=AS_WKT -lco CREATE_CSVT=YES, --multi",
    "untyped.csv, -lco GEOMETRY=AS_WKT -lco SEPARATOR=SEMICOLON, --crs=2056"
  })
  void everyFormatImportsToTheSameLayer(String name, String gdalOptions, String option)
      throws Exception {
    Path file = folder.resolve(name);
    ogr2ogr(gdalOptions, file, source);
    Path store = option.equals("--multi") ? load(file, option) : load(file, option, "--multi");
    // GDAL sorts the features of an indexed FlatGeobuf file, and matches come in stored order.
    assertThat(behaviour(store).lines())
        .containsExactlyInAnyOrderElementsOf(behaviour(reference).lines().toList());
    assertThat(run("sync", source, store, "--id-field", "code").ok().err())
        .contains(
            // In a sequence GDAL turns the rings as RFC 7946 asks, which leaves their edges the
            // same.
            (name.endsWith("geojsons") ? "3 changed, 0 removed, 0" : "0 changed, 0 removed, 3")
                + " unchanged; segments 0 added, 0 removed");
  }

  @ParameterizedTest
  @CsvSource({
    "z.shp, XYZ",
    "m.shp, XYM",
    "zm.shp, XYZM",
    "m.gpkg, XYM",
    "zm.gpkg, XYZM",
    "zm.fgb, XYZM",
    "m.csv, XYM"
  })
  void heightsAndMeasuresAreKept(String name, String dimensions) throws Exception {
    Path original =
        Files.writeString(
            folder.resolve("4d.csv"),
            "WKT,n\n\"MULTIPOLYGON ZM (((0 0 1 5,0 1 2 6,1 1 3 7,0 0 1 5)))\",1\n");
    ogr2ogr(
        "-nlt MULTIPOLYGON"
            + dimensions.substring(2)
            + (name.endsWith("csv") ? " -lco GEOMETRY=AS_WKT" : "")
            + " -select n",
        folder.resolve(name),
        original);
    String vertex =
        dimensions.equals("XYZM") ? "0 1 2 6," : dimensions.equals("XYZ") ? "0 1 2," : "0 1 6,";
    assertThat(Sources.read(folder.resolve(name)).rows())
        .singleElement()
        .asString()
        .startsWith("MULTIPOLYGON " + dimensions.substring(2) + "(")
        .contains(vertex);
  }

  @ParameterizedTest
  @ValueSource(strings = {"export.geojson", "export.gpkg"})
  void gdalReadsAnExportBackUnchanged(String name) throws Exception {
    Path exported = folder.resolve(name);
    run("export", load(source), exported).ok();
    String dump =
        "-f GeoJSON -nln zones -select code,name,people,big,share,since -unsetFid /vsistdout/";
    // GDAL leaves no trace of a GeoPackage's key, but copies the ids of GeoJSON.
    assertThat(ogr2ogr(dump, exported).replaceAll("\"id\": \"\\w+\", ", ""))
        .isEqualTo(ogr2ogr(dump, source))
        .contains("EPSG::2056");
  }

  @ParameterizedTest
  @ValueSource(strings = {"arcs.gpkg", "arcs.fgb"})
  void curvesAreTheSameInEveryFormat(String name) throws Exception {
    Path original =
        Files.writeString(
            folder.resolve("arcs.csv"),
            """
            WKT,n
            "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,9 0),CIRCULARSTRING (9 0,12 4,9 9),\
            (9 9,0 0)),CIRCULARSTRING (7 3,8 3,7 3)),((20 0,21 0,21 1,20 0)))",1
            """);
    ogr2ogr("-select n", folder.resolve(name), original);
    assertThat(Sources.read(folder.resolve(name)).rows()).isEqualTo(Sources.read(original).rows());
  }

  /** Without its code, so that GDAL must go by the definition. */
  @ParameterizedTest
  @ValueSource(ints = {2056, 2263, 27572, 31467, 3031, 3857, 4267, 4807})
  void gdalTakesOurProjJsonForTheSameCrs(int code) throws Exception {
    String definition = ProjJsonText.of("EPSG:" + code).replaceFirst(",\"id\":\\{[^{]*}}$", "}");
    assertThat(
            Tools.run(folder, Tools.find("gdalsrsinfo", "gdal-bin"), "-e", "-o", "epsg", definition)
                .strip())
        .isEqualTo("EPSG:" + code);
  }

  @ParameterizedTest
  @CsvSource({
    "sites.shp, -nlt POINT",
    "many.shp, -nlt MULTIPOINT -dim XYZ",
    "sites.shp.zip, -t_srs EPSG:3857",
    "sites.gpkg, -t_srs EPSG:21781",
    "sites.fgb, -nlt MULTIPOINT",
    "sites.geojson, -t_srs EPSG:4326",
    "sites.xlsx, -f XLSX",
  })
  void readsPointsInEachFormat(String name, String options) throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("sites.csv"), "site,e,n\nin,2600003.5,1200001.5\nout,2500000,1100000\n");
    ogr2ogr(
        options
            + " -oo X_POSSIBLE_NAMES=e -oo Y_POSSIBLE_NAMES=n "
            + (options.contains("-t_srs") ? "-s_srs" : "-a_srs")
            + " EPSG:2056",
        folder.resolve(name),
        table);
    assertThat(
            run("locate", reference, "--points", folder.resolve(name)).ok().out().lines().skip(1))
        .satisfiesExactly(
            row -> assertThat(row).contains("in,2600003.5", "zones.007"),
            row -> assertThat(row).contains("out,2500000").doesNotContain("zones."));
  }
}
