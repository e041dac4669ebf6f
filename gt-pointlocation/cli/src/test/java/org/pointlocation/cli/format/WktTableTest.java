package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.cli.Cli;
import org.pointlocation.cli.source.SourceFile.Reading;

class WktTableTest {
  private static final String TRIANGLE = "POLYGON ((0 0, 1 0, 1 1, 0 0))";

  @TempDir Path folder;

  private Path file(String table) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), table.replace("@", TRIANGLE));
  }

  @Test
  void findsTheGeometryByNameOrContent() throws IOException {
    for (String table :
        new String[] {
          "n,WKT\n1.5,\"@\"\n", "Zones\n\nn;outline;\n1,5;@;\n\n", "n\tgeom\n1.50\t @ \n"
        }) {
      assertThat(Sources.read(file(table)).rows()).as(table).containsExactly(TRIANGLE + " {n=1.5}");
    }
    assertThat(Sources.read(file("geom|n\nSRID=2056;@|1\n")).crs()).isEqualTo("EPSG:2056");
    Sources.assertRefused(file("old;new\n@;@\n"), "--geometry-column: old, new");
    assertThat(Sources.read(file("old;new\n;@\n"), null, null, "NEW").rows())
        .containsExactly(TRIANGLE + " {old=null}");
  }

  @Test
  void readsHexWkbGeoJsonAndWordsForNull() throws Exception {
    Geometry triangle = new WKTReader().read(TRIANGLE);
    triangle.setSRID(2056);
    String little =
        WKBWriter.toHex(new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN).write(triangle));
    String big = WKBWriter.toHex(new WKBWriter(2, true).write(triangle));
    String json = "{'coordinates':[[[0,0],[1,0],[1,1],[0,0]]],'type':'Polygon'}";
    for (String cell :
        List.of(
            little,
            big,
            "\\x" + little.toLowerCase(Locale.ROOT),
            "0x" + big,
            json,
            json.replace(",", ",\u00A0"),
            "{'type':'Feature','geometry':" + json + "}")) {
      String table = "n;outline\n1;\"" + cell.replace("'", "\"\"") + "\"\n2;NULL\n3;\\N\n";
      Sources.Content content = Sources.read(file(table));
      assertThat(content.rows())
          .as(cell)
          .containsExactly(TRIANGLE + " {n=1}", "null {n=2}", "null {n=3}");
      assertThat(content.crs()).isEqualTo(cell.endsWith(big) ? "EPSG:2056" : null);
    }
    Sources.assertRefused(file("geom;n\n" + big.substring(0, 60) + ";1\n"), "line 2", "too early");
    Sources.assertRefused(file("geom;n\n" + big + "g;1\n"), "line 2", "not sound WKB");
    String endless = "010700000001000000".repeat(100_000);
    Sources.assertRefused(file("geom;n\n" + endless + ";1\n"), "nested too deeply");
    Sources.assertRefused(file("geom;n\n010300000001000000FFFFFF7F;1\n"), "too early");
  }

  @Test
  void rowsWithoutGeometryAreNotTakenForTheHeader() throws IOException {
    assertThat(Sources.read(file("Zones;\nn;outline\n1;NULL\n2;\n3;@\n")).rows())
        .containsExactly("null {n=1}", "null {n=2}", TRIANGLE + " {n=3}");
    assertThat(Sources.read(file("n;\n3;@\n")).rows()).containsExactly(TRIANGLE + " {n=3}");
  }

  @Test
  void readsEachSpellingOfHeightsAndMeasures() throws IOException {
    String ring = "((0 0 7,1 0 7,1 1 7,0 0 7))";
    assertThat(
            Sources.read(
                    file(
                        "wkt;n\npolygon#;1\nPOLYGONZ#;1\nPOLYGON M #;1\nMULTIPOLYGONM(#,EMPTY);1\n"
                            .replace("#", ring)))
                .rows())
        .extracting(row -> row.substring(0, row.indexOf(',')))
        .containsExactly(
            "POLYGON Z((0 0 7", "POLYGON Z((0 0 7", "POLYGON M((0 0 7", "MULTIPOLYGON M(((0 0 7");
  }

  @Test
  void aMeasureOfOneMemberIsNotThatOfTheNext() throws IOException {
    String both = "GEOMETRYCOLLECTION (POINT M (1 2 3), POLYGON ((0 0 7,1 0 7,1 1 7,0 0 7)))";
    assertThat(Sources.read(file("wkt;n\n" + both + ";1\n")).rows().get(0))
        .startsWith("MULTIPOLYGON Z(");
  }

  @Test
  void refusesGeometryThatWouldLoseOrGarbleVertices() throws Exception {
    for (String ring : List.of("0 0, 9 0 9 9, 0 9, 0 0", "0 0 9 0, 9 9, 0 9, 0 0")) {
      Sources.assertRefused(file("wkt;n\nPOLYGON ((" + ring + "));1\n"), "comma may be missing");
    }
    for (String number : List.of("9d", "9F", "0x1p3")) {
      Sources.assertRefused(
          file("wkt;n\nPOLYGON ((0 0, " + number + " 0, 9 9, 0 0));1\n"), "a number");
    }
    String withHeights =
        WKBWriter.toHex(
            new WKBWriter(3).write(new WKTReader().read("POLYGON ((0 0 7,1 0 7,1 1 7,0 0 7))")));
    assertThat(Sources.read(file("geom;n\n" + withHeights + "0000;1\n")).rows()).hasSize(1);
    Sources.assertRefused(file("geom;n\n0000" + withHeights.substring(4) + ";1\n"), "more bytes");
  }

  @Test
  void aColumnThatIsNotAllNumbersKeepsItsText() throws IOException {
    Path store = folder.resolve("a.mapdb");
    Cli.run("import", file("wkt;zip;v;code;n\n@;8001;1.50;12E4;1\n@;01234;n/a;1E5;2,5\n"), store)
        .ok();
    assertThat(Cli.run("locate", store, 0, 0).out())
        .endsWith("a.1,8001,1.50,12E4,1\n0,0,a.2,01234,n/a,1E5,2.5\n");
  }

  @Test
  void warnsOfATotalsRowAndOfNumbersThatBecomeText() throws IOException {
    Path table = file("name;zip;area;wkt\nA;8001;1.5;@\nB;01234;n/a;@\nTotal;;1.5;\n");
    assertThat(
            Cli.run("import", table, folder.resolve("a.mapdb"), "--crs=EPSG:4326")
                .ok()
                .err()
                .lines())
        .filteredOn(line -> line.startsWith("warning"))
        .containsExactly(
            "warning: " + table + ": 1 feature without geometry, the first at line 4",
            "warning: "
                + table
                + ": the attribute \"area\" has numbers, but is read as text because of \"n/a\" at line 3");
  }

  @Test
  void neverChangesANumber() throws IOException {
    assertThat(Sources.read(file("wkt;thousands;big\n@;1.200;9007199254740993.0\n")).rows())
        .containsExactly(TRIANGLE + " {thousands=1.200, big=9007199254740993}");
  }

  @Test
  void refusesBadRowsByLine() throws IOException {
    Sources.assertRefused(file("wkt,n\n@,1\n"), "line 2", "needs quotes");
    Sources.assertRefused(file("wkt;n\n@;1\n\nPOLYGON ((0 0, 1;2\n"), "line 4", "not sound WKT");
    Sources.assertRefused(file("wkt;n\n@, ((5 5));1\n"), "line 2", "more text");
    Sources.assertRefused(file("wkt;n\nPOINT (1 2);1\n"), "line 2", "a Point");
    Sources.assertRefused(
        file("wkt;n\nCURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 0 0));1\n"),
        Reading.STRICT_POLYGONS,
        "curve");
    Sources.assertRefused(
        file("wkt;n\n" + "GEOMETRYCOLLECTION (".repeat(100_000) + ";1\n"), "nested too deeply");
    Sources.assertRefused(file("x,y\n1,2\n"), "--geometry-column");
  }
}
