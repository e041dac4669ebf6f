package org.pointlocation.cli.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.collection;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.cli.Cli;
import org.pointlocation.cli.source.SourceFile.Reading;

class GeoJsonTest {
  private static final String A = feature("'n':'é'", square(0));
  private static final String B = feature("'n':2", square(10));

  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("a.geojson"), json.replace('\'', '"'));
  }

  @Test
  void everyContainerGivesTheSameFeatures() throws IOException {
    List<String> clean = Sources.read(file(collection(A, B))).rows();
    assertThat(clean).hasSize(2).first().isEqualTo("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0)) {n=é}");
    for (String json :
        List.of(
            A + "\r\n" + B + "\n\n",
            "\u001E" + A + "\n\u001E" + B + "\n",
            "[" + A + "," + B + "]",
            "// By hand\n[" + A.replace("[10,10]", "['10','1e1']") + "," + B + ",]",
            collection(A) + collection(B),
            "\uFEFF{'bbox':[0,0,1,1],'features':["
                + A
                + ","
                + B
                + "],'x':{'features':[1]},'type':'FeatureCollection'}")) {
      assertThat(Sources.read(file(json)).rows()).as(json).isEqualTo(clean);
    }
    byte[] gzipped = Cli.gzip(collection(A, B).getBytes(UTF_8));
    assertThat(Sources.read(Files.write(folder.resolve("A.GEOJSON.GZ"), gzipped)).rows())
        .isEqualTo(clean);
    assertThat(
            Sources.read(Files.write(folder.resolve("download"), (A + B).getBytes(UTF_16))).rows())
        .isEqualTo(clean);
    Sources.assertRefused(
        Files.write(folder.resolve("cut.json.gz"), Arrays.copyOf(gzipped, 40)), "ends too early");
  }

  @Test
  void takesBareGeometryCollectionsAndMoreOrdinates() throws IOException {
    Sources.Content content =
        Sources.read(
            file(
                "{'coordinates':[[[0,0,1,2],[1,0,1,2],[1,1,1,2],[0,0,1,2]]],'type':'Polygon'}"
                    + "{'type':'MultiPolygon','coordinates':[]}"
                    + "{'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':[1,1]},"
                    + square(0)
                    + "]}"));
    assertThat(content.rows())
        .containsExactly(
            "POLYGON ZM((0 0 1 2, 1 0 1 2, 1 1 1 2, 0 0 1 2)) {}",
            "MULTIPOLYGON EMPTY {}",
            "MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10, 0 0))) {}");
    assertThat(content.warnings()).singleElement().asString().contains("only their polygons");
  }

  @Test
  void findsTheOldCrsMemberAnywhere() throws IOException {
    assertThat(
            Sources.read(
                    file("{'features':[],'crs':{'type':'name','properties':{'name':'EPSG:2056'}}}"))
                .crs())
        .isEqualTo("EPSG:2056");
    assertThat(
            Sources.read(file("{'crs':{'type':'EPSG','properties':{'code':2056}},'features':[]}"))
                .crs())
        .isEqualTo("2056");
    assertThat(Sources.read(file("{'crs':null,'features':[]}")).crs()).isNull();
  }

  @Test
  void typesWidenAndLatePropertiesCount() throws IOException {
    Path source =
        file(
            collection(
                feature(
                    "'i':1,'l':1,'d':1,'big':9007199254740993,'huge':1,'day':'2024-01-31','mixed':'2024-01-31','none':null",
                    square(0)),
                feature(
                    "'l':3000000000,'d':0.5,'big':0.5,'huge':123456789012345678901,'mixed':1.5,'late':{'a':[1.10]}",
                    square(0))));
    Path store = folder.resolve("a.mapdb");
    Cli.run("import", source, store).ok();
    assertThat(Cli.run("info", store).out())
        .contains(
            "i (Integer), l (Long), d (Double), big (BigDecimal), huge (BigDecimal), day (Date), mixed (String), none (String), late (String)");
    assertThat(Cli.run("locate", store, 1, 1).out())
        .contains("1,1,a.1,1,1,1,9007199254740993,1,2024-01-31,2024-01-31,,\n")
        .endsWith(
            "1,1,a.2,,3000000000,0.5,0.5,123456789012345678901,,1.5,,\"{\"\"a\"\":[1.10]}\"\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type':'LineString','coordinates':[[0,0],[1,1]]}              | a LineString, not a Polygon
          {'type':'Polygon','coordinates':[[[0,0],[NaN,0],[1,1],[0,0]]]} | (NaN, 0) is not finite
          {'type':'Polygon','coordinates':[[[0,0],[1,1e999],[1,1],[0,0]]]} | is not finite
          {'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,1]]]}   | not closed
          {'type':'Polygon','coordinates':[[[0,0],[0,0]]]}               | too few points
          {'type':'Polygon','coordinates':[[[0,0],[1],[0,0]]]}           | only one number
          {'type':'Polygon','coordinates':[[[0,0],['east',0],[0,0]]]}       | where a number
          {'type':'Polygon','coordinates':[[0,0],[1,0],[1,1],[0,0]]}     | not nested deeply enough
          {'type':'Polygon','coordinates':[[[[0,0],[1,0],[0,0]]]]}       | nested too deeply
          {'type':'Polygon'}                                             | no array of "coordinates"
          {'type':'Polygon',,}                                           | malformed JSON at line 3
          {'type':'GeometryCollection','geometries':[{'type':'Point'}]}  | of points or lines
          'POLYGON EMPTY'                                                | not a JSON object
          """)
  void refusesBadGeometryByPlace(String geometry, String cause) throws IOException {
    Sources.assertRefused(
        file(collection(A, feature("", geometry))),
        Reading.STRICT_POLYGONS,
        "feature 2 (line 3)",
        cause);
  }

  @Test
  void refusesOtherFiles() throws IOException {
    Sources.assertRefused(file(collection(A).replace("}]}", "}")), "ends too early");
    Sources.assertRefused(file(" \n"), "empty");
    Sources.assertRefused(file("{'type':'Style'}"), "not GeoJSON", "Style");
    Sources.assertRefused(file("{'error':{'code':498}}"), "error message", "498");
    Sources.assertRefused(file("{'coordinates':" + "[".repeat(5000)), "nested too deeply");
    Sources.assertRefused(
        Files.writeString(folder.resolve("a.doc"), "Dear all"), "format is not known");
    Sources.assertRefused(folder.resolve("missing.shp"), "no such file");
  }
}
