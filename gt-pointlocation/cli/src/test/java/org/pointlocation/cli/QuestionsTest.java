package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.square;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.console.Console;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

/** What {@code locate} answers besides which polygon holds a point, and {@code count}. */
class QuestionsTest {
  @TempDir static Path folder;
  private static Path store;

  /** Keeps the file open, which spares each command the opening. */
  private static Locator held;

  @BeforeAll
  static void load() throws IOException {
    store = folder.resolve("q.mapdb");
    load("z", feature("'name':'west'", square(0)) + feature("'name':'east'", square(10)));
    load(
        "eras",
        feature("'from':'1990-01-01','until':'2010-01-01','area (ha)':1", square(5))
            + feature("'from':'2010-01-01','until':null,'area (ha)':2", square(8)));
    load(
        "globe",
        feature("'count':7", box(-180, -90, 0, 90)) + feature("'count':8", box(0, -90, 180, 90)));
    load("metres", feature("", box(0, -1000, 1_000_000, 1000)), "--crs=3857");
    load("plain", feature("", box(1000, 0, 1010, 10)));
    load(
        "row",
        IntStream.range(0, 200)
            .mapToObj(i -> feature("", square(1000 + 10 * i)))
            .collect(Collectors.joining()));
    held = Stores.openLocator(store, "z");
  }

  private static void load(String name, String features, String... options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("import"));
    arguments.addAll(
        List.of(Files.writeString(folder.resolve(name + ".geojsonl"), features), store));
    arguments.addAll(List.of(options));
    Cli.run(arguments.toArray()).ok();
  }

  private static String box(int west, int south, int east, int north) {
    return "{'type':'Polygon','coordinates':[[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]]}"
        .formatted(west, south, east, north);
  }

  @AfterAll
  static void release() {
    held.close();
  }

  private static Cli.Result ask(String command, String table, String... options) {
    List<Object> arguments = new ArrayList<>(List.of(command, store, "--points", "-"));
    arguments.addAll(List.of(options));
    return Cli.pipe(table.getBytes(UTF_8), arguments.toArray());
  }

  /** A hundredth of a degree along the equator is 1113.195 m, and along a meridian 1105.743 m. */
  @Test
  void nearestGivesAMissTheClosestPolygon() {
    Cli.Result result =
        ask(
                "locate",
                "x,y\n5,0.01\n20.01,0\n10,-0.01\n21,0\n",
                "--layer=z",
                "--nearest=2km",
                "--border-distance")
            .ok();
    assertThat(result.out())
        .isEqualTo(
            """
            x,y,fid,distance,border_distance,name
            5,0.01,z.1,0,1105.743,west
            20.01,0,z.2,1113.195,1113.195,east
            10,-0.01,z.1,1105.743,1105.743,west
            21,0,,,,
            """);
    assertThat(result.err()).contains("4 rows: 1 in a polygon, 2 near one, 1 in none");
  }

  @Test
  void withinGivesAllNearestFirstAndBareUnitsWithoutACrs() {
    assertThat(Cli.run("locate", store, 10.01, 0, "--layer=z", "--within=1mi").ok().out())
        .isEqualTo("x,y,fid,distance,name\n10.01,0,z.2,0,east\n10.01,0,z.1,1113.195,west\n");
    assertThat(Cli.run("locate", store, 997, 14, "--layer=plain", "--within=5").ok().out())
        .isEqualTo("x,y,fid,distance\n997,14,plain.1,5\n");
  }

  @Test
  void severalLayersGiveEachCombinationEachInItsOwnCrs() {
    assertThat(
            ask(
                    "locate",
                    "x,y\n10,5\n1,0.001\n30,30\n",
                    "--layer=z",
                    "--layer=eras",
                    "--layer=metres")
                .ok()
                .out())
        .isEqualTo(
            """
            x,y,z.fid,z.name,eras.fid,eras.from,eras.until,eras.area (ha),metres.fid
            10,5,z.1,west,eras.1,1990-01-01,2010-01-01,1,
            10,5,z.1,west,eras.2,2010-01-01,,2,
            10,5,z.2,east,eras.1,1990-01-01,2010-01-01,1,
            10,5,z.2,east,eras.2,2010-01-01,,2,
            1,0.001,z.1,west,,,,,metres.1
            30,30,,,,,,,
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          9  | from <= '2009-12-31' AND (until IS NULL OR until > '2009-12-31') | eras.1,0,
          9  | from <= '2010-01-01' AND (until IS NULL OR until > '2010-01-01') | eras.2,0,
          6  | "area (ha)" > 1                                                  | eras.2,222638.982,
          16 | IN ('eras.1')                                                    | eras.1,111319.491,
          6  | INTERSECTS(geom, POINT(17 1))                                    | eras.2,222638.982,
          """)
  void whereKeepsPolygonsBeforeTheNearestIsChosen(int x, String cql, String expected) {
    assertThat(
            Cli.run("locate", store, x, 0, "--layer=eras", "--nearest=500km", "--where", cql)
                .ok()
                .out()
                .lines()
                .skip(1))
        .singleElement()
        .asString()
        .startsWith(x + ",0," + expected);
  }

  @Test
  void whereLeavesALayerWithoutItsAttributesWhole() {
    Cli.Result result =
        Cli.run("locate", store, 9, 5, "--layer=z", "--layer=eras", "--where=until IS NULL").ok();
    assertThat(result.out()).endsWith("(ha)\n9,5,z.1,west,eras.2,2010-01-01,,2\n");
    assertThat(result.err()).contains("no attribute of z, which stays whole");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          locate --layer=z --nearest=-1                          | 2 | is negative
          locate --layer=z --within=NaN                          | 2 | not a number
          count --layer=z --nearest=3yd                          | 2 | unknown unit
          locate --layer=z --nearest=1 --within=1                | 2 | not both
          locate --layer=plain --nearest=1km                     | 1 | has no CRS
          locate --layer=z --layer=nowhere                       | 1 | no layer "nowhere"
          locate --layer=z --where=nmae='west'                   | 1 | "nmae", which is no attribute of z
          count --layer=z --where=name=                          | 1 | cannot be read as CQL
          locate --layer=z --layer=eras --where=name=until       | 1 | "until", which is no attribute of z
          locate --layer=eras --where=NOT(until<'30.06.1990')    | 1 | until with a text that is no date
          count --layer=z --output=counts.txt                    | 1 | must end in
          """)
  void refusesBeforeAPointIsRead(String words, int status, String cause) {
    InputStream unread =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("a point was read");
          }

          @Override
          public int read(byte[] into, int from, int length) {
            return read();
          }
        };
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    List<String> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
    arguments.addAll(List.of(store.toString(), "--points=-"));
    assertThat(Main.run(new Console(unread, said, said, false), arguments.toArray(String[]::new)))
        .isEqualTo(status);
    assertThat(said.toString(UTF_8)).startsWith("pointlocation: ").contains(cause);
  }

  @Test
  void countsEveryFeatureAndSumsExactly() {
    String table = "x;y;Price;n\n1;1;0,1;1\n2;2;0,2;\n10;5;n/a;-4\n50;50;9;9\n?;1;9;9\n";
    Cli.Result result = ask("count", table, "--layer=z", "--sum=price", "--sum=n").ok();
    assertThat(result.out())
        .isEqualTo("fid,name,count,sum_Price,sum_n\nz.1,west,2,0.3,1\nz.2,east,1,0,-4\n");
    assertThat(result.err())
        .contains(
            "line 4: Price \"n/a\" is not a finite number",
            "5 rows: 3 in a polygon, 1 in none, 1 without usable coordinates; 1 cell left out");
    assertThat(ask("count", "x,y\n", "--layer=z", "--where=name='east'").ok().out())
        .isEqualTo("fid,name,count\nz.2,east,0\n");
    ask("count", table, "--layer=z", "--sum=cost").refused("no column \"cost\"", "x, y, Price, n");
  }

  @Test
  void theEndsOfTheGlobeAreFoundByNearestAndCountOnly() {
    String ends = "x,y\n180,0\n180,90\n0,90\n-1,90\n";
    assertThat(ask("locate", ends, "--layer=globe", "--boundary=one").ok().out())
        .doesNotContain("globe.");
    assertThat(ask("locate", ends, "--layer=globe", "--boundary=one", "--nearest=0").ok().out())
        .endsWith("180,0,globe.2,0,8\n180,90,globe.2,0,8\n0,90,globe.2,0,8\n-1,90,globe.1,0,7\n");
    assertThat(ask("count", ends, "--layer=globe").ok().out())
        .isEqualTo("fid,globe.count,count\nglobe.1,7,1\nglobe.2,8,3\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts.geojson", "counts.gpkg"})
  void countsAreWrittenWithTheirPolygons(String name) {
    Path file = folder.resolve(name);
    ask("count", "x,y,n\n11,1,2.5\n12,1,1\n", "--layer=z", "--sum=n", "--output=" + file).ok();
    Path copy = folder.resolve(name + ".mapdb");
    Cli.run("import", file, copy).ok();
    assertThat(Cli.run("locate", copy, 10, 5).ok().out())
        .containsPattern("name,count,sum_n\n.*,west,0,0\n.*,east,2,3.5\n");
    ask("count", "x,y\n", "--layer=z", "--output=" + file).refused("exists");
  }

  /** Neither the rows nor their answers, 200 for each point, would fit this heap at once. */
  @ParameterizedTest
  @CsvSource({
    "count, 600000, 201, 'row.200,3000'",
    "locate --within=1e9, 10000, 2000001, 'row.1,1985'"
  })
  void aSmallHeapIsEnough(String command, int points, int lines, String ending) throws Exception {
    Path table = folder.resolve("many.csv");
    try (Writer out = Files.newBufferedWriter(table)) {
      out.write("x,y\n");
      for (int point = 0; point < points; point++) {
        out.write((1005 + point % 200 * 10) + ",5\n");
      }
    }
    // The collector and the number of threads would otherwise follow the machine.
    ProcessBuilder java =
        Cli.java(
            "-Xmx24m",
            "-XX:+UseSerialGC",
            "-XX:ActiveProcessorCount=4",
            "-cp",
            System.getProperty("java.class.path"));
    List<String> words = java.command();
    words.add(Main.class.getName());
    words.addAll(List.of(command.split(" ", -1)));
    words.addAll(List.of(store.toString(), "--layer=row", "--points=" + table));
    Path errors = folder.resolve("errors.txt");
    Process process = java.redirectError(errors.toFile()).start();
    int[] seen = {0};
    String last;
    try (var answers = process.inputReader(UTF_8)) {
      last = answers.lines().peek(line -> seen[0]++).reduce("", (earlier, later) -> later);
    }
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(seen[0]).isEqualTo(lines);
    assertThat(last).endsWith(ending);
  }
}
