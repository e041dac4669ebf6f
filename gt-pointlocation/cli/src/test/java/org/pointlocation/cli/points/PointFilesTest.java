package org.pointlocation.cli.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.square;
import static org.pointlocation.cli.points.PointFiles.SAMPLE_ROWS;
import static org.pointlocation.cli.points.PointFiles.workbook;
import static org.pointlocation.cli.points.PointFiles.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.cli.Cli;
import org.pointlocation.cli.console.InputException;

class PointFilesTest {
  @TempDir private static Path folder;
  private static Path store;

  @BeforeAll
  static void load() throws IOException {
    store = folder.resolve("z.mapdb");
    Cli.run("import", Files.writeString(folder.resolve("z.geojson"), feature("", square(0))), store)
        .ok();
  }

  private static List<String> read(byte[] file) throws IOException {
    return PointFiles.read(Files.write(folder.resolve("points"), file));
  }

  private static List<String> read(String file) throws IOException {
    return read(file.getBytes(UTF_8));
  }

  private static void refused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void lettersSayWhichColumnIsWhich() throws IOException {
    assertThat(read("lon,lat\n87°30'W,41.5 N\n41.5N,87.5W\n1N,2S\n"))
        .containsExactly(
            "87°30'W|41.5 N -> -87.5 41.5",
            "41.5N|87.5W -> -87.5 41.5",
            "1N|2S -> file, line 4: both coordinates are north or south");
  }

  @Test
  void findsAColumnOfWholePointsByItsNameOrItsCells() throws IOException {
    assertThat(read("Geometry\nid;the_geom\n1;\n2;POINT (1 2)\n"))
        .containsExactly("1| -> file, line 3: the_geom is empty", "2|POINT (1 2) -> 1.0 2.0");
    assertThat(read("address,place\n12 N 34 E,41.5N 87.5W\n"))
        .singleElement()
        .asString()
        .endsWith("-87.5 41.5");
    assertThat(read("wkt\nPOINT\u00A0Z\u00A0(1\u00A02\u00A03)\n").get(0)).endsWith("-> 1.0 2.0");
    assertThat(read("wkt,x,y\nPOINT (1 2),3,4\n")).singleElement().asString().endsWith("3.0 4.0");
    assertThat(read("p\nSRID=2056;POINT(1 2)\nSRID=4326;POINT(1 2)\n").get(1))
        .contains("is in EPSG:4326");
    byte[] two = "from,to\nPOINT (1 2),POINT (30 4)\n".getBytes(UTF_8);
    refused(two, "--geometry-column: from, to");
    assertThat(Cli.pipe(two, "locate", store, "--points", "-", "--geometry-column", "from").out())
        .contains("z.1");
  }

  @Test
  void aLayerOfPointsKeepsItsIdsAndEveryAttribute() {
    String layer =
        Cli.collection(
            feature("'x':'a'", "{'type':'Point','coordinates':[1.234,2,9]},'id':7"),
            feature("", square(0)),
            feature("'day':'2024-01-31'", "{'type':'MultiPoint','coordinates':[[1,2],[3,4]]}"));
    for (byte[] file : List.of(layer.getBytes(UTF_16), zip(Map.of("in/a.geojson", layer)))) {
      Cli.Result result =
          Cli.pipe(file, "locate", store, "--points", "-", "--decimal", "comma").ok();
      assertThat(result.out())
          .isEqualTo("point_id,x_2,y,x,day,fid\n7,1.234,2,a,,z.1\n,,,,,\n,,,,2024-01-31,\n");
      assertThat(result.err())
          .contains("feature 2: its geometry is not a point", "-explodecollections");
    }
  }

  @Test
  void readsATableInAZipArchive() throws IOException {
    assertThat(read(zip(Map.of("a.csv", "x,y\n1,2\n")))).containsExactly("1|2 -> 1.0 2.0");
  }

  @Test
  void aSheetsNumbersNeedNoDecimalMarkAndItsDatesAndCodesSurvive() throws IOException {
    assertThat(read(zip(workbook("<row><c><v>1</v></c></row>", SAMPLE_ROWS))))
        .containsExactly(
            "Ab|1.234|2|| -> 1.234 2.0",
            "2024-01-31|15,5|0.1|| -> 15.5 0.1",
            "01234|#N/A|||true -> file, row 6: lon \"#N/A\" is not a finite number");
  }

  /** A workbook of one point with this cell before it. */
  private static byte[] withCell(String cell) {
    String header = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>";
    return zip(workbook(header + "<row>" + cell + "<c><v>1</v></c><c><v>2</v></c></row>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<c><v>9007199254740993</v></c> | 9007199254740993",
        "<c s='3'><v>1.5</v></c> | PT36H",
        "<c s='1'><v>-3</v></c> | -3",
        "<c s='1'><v>20240131</v></c> | 20240131",
        "<c><v>NaN</v></c> | NaN",
        "<c t='str'><v>a_x0009_b_x005F_x0041__x0024_</v></c> | a\tb_x0041_$"
      })
  void aCellKeepsItsValue(String cell, String value) throws IOException {
    assertThat(read(withCell(cell))).containsExactly(value + "|1|2 -> 1.0 2.0");
  }

  @ParameterizedTest
  @CsvSource({
    "<c><f>1+1</f></c>, true",
    "<c><f>1+1</f><v/></c>, true",
    "<c><f>1+1</f><v>2</v></c>, false",
    "<c t='str'><f>T(1)</f><v/></c>, false"
  })
  void warnsOfFormulasThatWereNeverComputed(String cell, boolean warns) {
    String messages = Cli.pipe(withCell(cell), "locate", store, "--points", "-").ok().err();
    assertThat(messages.contains("no saved result")).as(messages).isEqualTo(warns);
  }

  @Test
  void readsPointsInJsonBehindACommentOrAFence() throws IOException {
    String point = feature("", "{'type':'Point','coordinates':[1,2]}");
    for (String around : List.of("// sites\n%s", "/* sites\n */ %s", "```json\n%s\n```\n")) {
      assertThat(read(around.replace("%s", point))).containsExactly("1|2 -> 1.0 2.0");
    }
  }

  @Test
  void severalSheetsOfPointsNeedAChoice() {
    byte[] two = zip(workbook(SAMPLE_ROWS, SAMPLE_ROWS.replace("1.234", "4.321")));
    refused(two, "--table: S1, S2");
    assertThat(Cli.pipe(two, "locate", store, "--points", "-", "--table", "s2").ok().out())
        .contains("4.321,2,,,z.1");
    refused(zip(workbook("")), "--x-column");
  }

  @Test
  void refusesAWorkbookThatWouldCostOutOfProportion() {
    refused(zip(workbook(" ".repeat(24 << 20))), "times its size");
    refused(zip(workbook("<a>".repeat(200) + "</a>".repeat(200))), "nested too deeply");
    refused(
        zip(workbook(SAMPLE_ROWS.replace("<v>3</v>", "<v>2000000000</v>"))),
        "text that is missing");
    refused(zip(workbook(SAMPLE_ROWS.replace("E6", "ZZZZZZ6"))), "outside the sheet");
    refused(zip(workbook("<row>" + "<c/>".repeat(20_000) + "</row>")), "outside the sheet");
    refused(
        zip(workbook("<row><c r='XFD1'/></row>" + "<row/>".repeat(250_000))), "far to the right");
    refused(zip(workbook(SAMPLE_ROWS.replace("1.234", "9".repeat(1000)))), "number is damaged");
    refused(zip(workbook(SAMPLE_ROWS.replace("Sites", "a".repeat(300_000)))), "longer than");
    refused(
        zip(workbook("<row><c><f t='array' ref='A1'>1</f></c></row>".repeat(40_000))),
        "array formulas");
    Map<String, String> withEntity = workbook(SAMPLE_ROWS);
    withEntity.put("xl/sharedStrings.xml", "<!DOCTYPE sst [<!ENTITY a 'b'>]><sst/>");
    refused(zip(withEntity), "DOCTYPE");
  }

  @Test
  void namesTheWorkbooksThatItDoesNotRead() {
    refused("\u00D0\u00CF\u0011\u00E0 old".getBytes(ISO_8859_1), ".xls workbook");
    refused(zip(Map.of("content.xml", "<a/>")), ".ods");
  }
}
