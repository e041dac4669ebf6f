package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

class PointTablesTest {
  private static final String CLEAN = "name,x,y\nZürich,9.5,1\nGenève,10.5,1\n";
  private static final String ANSWER =
      "name,x,y,fid,z.name\nZürich,9.5,1,z.1,west\nGenève,10.5,1,z.2,east\n";

  @TempDir static Path folder;
  private static Path store;

  /** Keeps the file open, which spares each command the opening. */
  private static Locator held;

  @BeforeAll
  static void load() throws IOException {
    store = folder.resolve("z.mapdb");
    String layer = feature("'name':'west'", square(0)) + feature("'name':'east'", square(10));
    Cli.run("import", Files.writeString(folder.resolve("z.geojsonl"), layer), store).ok();
    held = Stores.openLocator(store, null);
  }

  @AfterAll
  static void release() {
    held.close();
  }

  private static Cli.Result locate(byte[] table, String... options) {
    List<Object> arguments = new ArrayList<>(List.of("locate", store, "--points", "-"));
    arguments.addAll(List.of(options));
    return Cli.pipe(table, arguments.toArray());
  }

  private static Cli.Result locate(String table, String... options) {
    return locate(table.getBytes(UTF_8), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsUnicodeWithAByteOrderMark(String encoding) {
    assertThat(locate(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding))).out())
        .isEqualTo(ANSWER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsUnmarkedText(String encoding) {
    Cli.Result result = locate(CLEAN.getBytes(Charset.forName(encoding)));
    assertThat(result.out()).isEqualTo(ANSWER);
    assertThat(result.err().contains("--encoding")).isEqualTo(encoding.equals("windows-1252"));
  }

  @Test
  void guessesAtTheFirstLetterThatIsNotAscii() {
    String filler = "x,y,name\n" + ("50,50," + "a".repeat(1000) + "\n").repeat(100);
    assertThat(locate((filler + "1,1,café").getBytes(Charset.forName("windows-1252"))).out())
        .endsWith("1,1,café,z.1,west\n");
    assertThat(locate(CLEAN.getBytes(Charset.forName("IBM850")), "--encoding", "850").out())
        .isEqualTo(ANSWER);
    locate(CLEAN.getBytes(Charset.forName("IBM850")), "--encoding", "UTF-8")
        .refused("line 2", "--encoding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name\tx\ty\r\nZürich\t9.5\t1\r\nGenève\t10.5\t1",
        "name|x|y\rZürich|9.5|1\rGenève|10.5|1\r",
        "sep=;\nname;x;y\nZürich;9.5;1\nGenève;10.5;1\n",
        "Sites, 2026\n,,\n\nname,x,y\n\nZürich,9.5,1,,\n,,\n\"Genève\",\"10.5\",1\n\n"
      })
  void readsOtherLayouts(String table) {
    assertThat(locate(table).out()).isEqualTo(ANSWER);
  }

  @Test
  void aStrayByteIsRefusedRatherThanGarblingTheRest() {
    byte[] table = (CLEAN + "Châtel-Saint-Denis?,1,1\n").getBytes(UTF_8);
    table[table.length - 6] = (byte) 0xE9;
    locate(table).refused("line 4 is not UTF-8", "--encoding");
  }

  @Test
  void readsFilesPlainOrGzipped() throws IOException {
    Path file = Files.write(folder.resolve("p.csv.gz"), Cli.gzip(CLEAN.getBytes(UTF_8)));
    assertThat(Cli.run("locate", store, "--points", file).out()).isEqualTo(ANSWER);
    Cli.run("locate", store, "--points", folder.resolve("no.csv"))
        .refused("no.csv", "no such file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Y,X",
        "LAT, Lng ",
        "Latitude (deg),Longitude (deg)",
        "stop_lat,stop_lon",
        "POINT_Y,POINT_X",
        "decimalLatitude,decimalLongitude",
        "Northing,Easting",
        "y,x,max_x,max_y"
      })
  void findsCoordinateColumnsByName(String header) {
    assertThat(locate(header + "\n1,15\n").out())
        .startsWith(header + ",fid")
        .endsWith("z.2,east\n");
  }

  @Test
  void namesTheFlagThatSettlesAmbiguity() {
    String twoPairs = "x,y,lon,lat\n1,1,15,1\n";
    locate(twoPairs).refused("x and y, or lon and lat", "--x-column");
    assertThat(locate(twoPairs, "--x-column", "LON", "--y-column", "lat").out()).contains("east");
    locate("a,b\n1,2\n").refused("\"a,b\"", "--x-column");
    locate("").refused("empty");
    locate("x,y\n\"1,2\n3,4\n").refused("line 2", "quote");

    String unclear = "x,y\n\"1,234\",1\n";
    assertThat(locate(unclear).err()).contains("line 2", "--decimal");
    assertThat(locate(unclear, "--decimal", "comma").out()).contains("west");
    assertThat(locate(unclear, "--decimal", "point").err()).contains("1 in none");
  }

  @Test
  void readsDecimalCommas() {
    assertThat(locate("x;y\n9,999;1,500\n10,001;1,500\n").out())
        .isEqualTo("x,y,fid,name\n\"9,999\",\"1,500\",z.1,west\n\"10,001\",\"1,500\",z.2,east\n");
    assertThat(locate("x,y\n\"9,5\",1\n\"10,001\",1\n").out()).contains("west", "east");
  }

  @Test
  void keepsAndReportsRowsWithoutCoordinates() {
    Cli.Result result = locate("x,y,note\n,1,\"two\nlines\"\nNaN,1,b\n1,1\n1,5,2,5\n1d,1,c\n").ok();
    assertThat(result.out())
        .isEqualTo(
            "x,y,note,fid,name\n,1,\"two\nlines\",,\nNaN,1,b,,\n1,1,,z.1,west\n1,5,\"2,5\",,\n1d,1,c,,\n");
    assertThat(result.err())
        .contains("line 2: x is empty", "line 4: x \"NaN\"", "line 6: the row has more", "line 7")
        .contains("5 rows: 1 in a polygon, 0 in none, 4 without");
  }

  @Test
  void makesCellsSafeForSpreadsheetsOnRequest() {
    String table = "x,y,fid\n-1.5,1,=1+1\n1,1, @x\n1,1,-2+3\n";
    assertThat(locate(table).out()).startsWith("x,y,fid,z.fid,name\n-1.5,1,=1+1,,\n");
    assertThat(locate(table, "--spreadsheet-safe").out())
        .contains("\n-1.5,1,'=1+1,,\n", ",' @x,", ",'-2+3,");
  }

  @Test
  void warnsOfSwappedAxesOnlyIfSwappingHelps() {
    assertThat(locate("x,y\n1,15\n2,16\n").err()).contains("swapped");
    assertThat(locate("x,y\n1,15\n2,6\n").err()).doesNotContain("warning");
    assertThat(locate("x,y\n100,150\n").err()).doesNotContain("swapped").contains("--points-crs");
  }

  @Test
  void keepsTheOrderOfALargeTable() {
    StringBuilder table = new StringBuilder("n,x,y\n");
    StringBuilder expected = new StringBuilder("n,x,y,fid,name\n");
    List<String> answers = List.of("z.1,west", "z.2,east", ",");
    for (int n = 0; n < 30_000; n++) {
      String row = n + "," + (5 + 10 * (n % 3)) + ",5";
      table.append(row).append('\n');
      expected.append(row).append(',').append(answers.get(n % 3)).append('\n');
    }
    assertThat(locate(table.toString()).out()).isEqualTo(expected.toString());
  }
}
