package org.pointlocation.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.format.ShapefileBytes.hole;
import static org.pointlocation.cli.format.ShapefileBytes.shape;
import static org.pointlocation.cli.format.ShapefileBytes.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.cli.Cli;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.points.PointFiles;

/**
 * Damages sound files at random. Each must then be read, or be refused with a message; any other
 * exception fails with its seed. {@code -Dpointlocation.fuzzRounds=N} makes a longer run.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("pointlocation.fuzzRounds", 150);
  private static final List<String> TOKENS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "\"",
          ",",
          ";",
          ":",
          "(",
          ")",
          "\n",
          "null",
          "NaN",
          "1e999",
          "-",
          "[]",
          "{}",
          " EMPTY",
          " Z",
          "\u00FF\u00FF\u00FF\u007F",
          "\u00FF\u00FF\u00FF\u00FF",
          "\0\0\0\0",
          "\0\0\0\u0080");

  @TempDir Path folder;

  private interface Reading {
    void run() throws IOException;
  }

  private static byte[] damage(byte[] sound, int from, Random random) {
    StringBuilder bytes = new StringBuilder(new String(sound, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length() > from; edits--) {
      int at = from + random.nextInt(bytes.length() - from);
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, at + 1 + random.nextInt(12));
        case 2 -> bytes.insert(at, token);
        case 3, 4 -> bytes.replace(at, at + token.length(), token);
        case 5 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
        default -> bytes.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  private static void fuzz(Path file, byte[] sound, int from, int rounds, Reading reading)
      throws IOException {
    Files.write(file, sound);
    reading.run();
    int refused = 0;
    for (int seed = 0; seed < rounds; seed++) {
      Files.write(file, damage(sound, from, new Random(seed * 0x9E3779B97F4A7C15L)));
      try {
        reading.run();
      } catch (InputException e) {
        assertThat(e.getMessage())
            .as("seed " + seed)
            .doesNotContainPattern("java\\.|[a-z]Exception");
        refused++;
      } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
        throw new AssertionError(file.getFileName() + ", seed " + seed, e);
      }
    }
    assertThat(refused).isPositive();
    Files.write(file, sound);
  }

  private void fuzzSource(String name, byte[] sound) throws IOException {
    Path file = folder.resolve(name);
    fuzz(file, sound, 0, ROUNDS, () -> Sources.read(file));
  }

  @Test
  void geoJson() throws IOException {
    fuzzSource("a.geojson", Cli.resource("zones.geojson"));
    fuzzSource("a.geojson.gz", Cli.gzip(Cli.resource("zones.geojson")));
  }

  @Test
  void otherJson() throws IOException {
    fuzzSource("topo.json", TopoJsonTest.TOPOLOGY.getBytes(UTF_8));
    fuzzSource("esri.json", EsriJsonTest.PAGE.getBytes(UTF_8));
    String places =
        """
        {"features": [{"type": "Feature", "place": {"type": "CurvePolygon", "geometries": [
          {"type": "CircularString", "coordinates": [[0, 0], [1, 1], [2, 0], [1, -1], [0, 0]]}]}}],
         "coordRefSys": ["[OGC:CRS84]"], "numberMatched": 1, "links": [{"rel": "next"}]}""";
    fuzzSource("fg.json", places.getBytes(UTF_8));
  }

  @Test
  void wellKnownBinary() throws IOException {
    // A MultiSurface with an SRID, of a CurvePolygon, of a CompoundCurve, of an arc and a line.
    String one = "000000000000F03F";
    String zero = "0".repeat(16);
    byte[] sound =
        HexFormat.of()
            .parseHex(
                "010C000020E610000001000000010A00000001000000010900000002000000"
                    + ("010800000003000000" + zero + zero + zero + one + one + one)
                    + ("010200000002000000" + one + one + zero + zero));
    Path wkb = folder.resolve("wkb");
    fuzz(
        wkb,
        sound,
        0,
        ROUNDS,
        () -> {
          String table = "geom\n" + HexFormat.of().formatHex(Files.readAllBytes(wkb));
          Sources.read(Files.writeString(folder.resolve("a.csv"), table));
        });
  }

  @Test
  void flatGeobuf() throws IOException {
    assertThat(Sources.read(Cli.copy("zones.fgb", folder)).rows())
        .hasSize(3)
        .first()
        .isEqualTo(Sources.read(Cli.copy("zones.geojson", folder)).rows().get(0));
    fuzzSource("a.fgb", Cli.resource("zones.fgb"));
  }

  @Test
  void geoParquet() throws Exception {
    for (String compression : List.of("uncompressed", "snappy", "zstd", "brotli")) {
      String options = ", PARQUET_VERSION V2, COMPRESSION " + compression;
      Path file = DuckDb.write(folder.resolve("a.parquet"), GeoParquetTest.TYPES, options);
      fuzzSource("a.parquet", Files.readAllBytes(file));
    }
  }

  @Test
  void wktTable() throws IOException {
    String table =
        """
        wkt,name,n,day
        "SRID=2056;MULTIPOLYGON Z(((0 0 1, 9 0 1, 9 9 1, 0 0 1), (5 1 1, 8 1 1, 8 4 1, 5 1 1)))",é,1.5e+3,2024-01-31
        "GEOMETRYCOLLECTION (POINT (1 1), POLYGON ((0 0, 1 0, 1 1, 0 0)))",b,2,2024-01-31T10:00:00Z
        "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 0 0))))",c,,
        "{""type"": ""Polygon"", ""coordinates"": [[[0, 0], [1, 0], [1, 1]]]}",d,,
        """;
    fuzzSource("a.csv", table.getBytes(UTF_8));
  }

  @Test
  void shapefile() throws IOException {
    List<byte[]> shapes =
        ShapefileBytes.shpAndShx(
            0, shape(15, List.of(shell(0, 9), hole(1, 2)), 3, 4), shape(5, List.of(hole(0, 1))));
    byte[] table =
        ShapefileBytes.dbf(
            0,
            UTF_8,
            List.of("t C 6 0", "n N 5 1", "d D 8 0", "l L 1 0"),
            "|é|1.5|20240131|T",
            "|b|-2||F");
    Path shp = Files.write(folder.resolve("a.shp"), shapes.get(0));
    Reading reading = () -> Sources.read(shp);
    fuzz(folder.resolve("a.dbf"), table, 0, ROUNDS, reading);
    fuzz(shp, shapes.get(0), 0, ROUNDS, reading);
    fuzz(folder.resolve("a.shx"), shapes.get(1), 96, ROUNDS, reading);
  }

  @Test
  void geoPackage() throws IOException {
    Path store = folder.resolve("a.mapdb");
    Path file = folder.resolve("a.gpkg");
    Cli.run("import", Cli.copy("zones.geojson", folder), store).ok();
    Cli.run("export", store, file).ok();
    byte[] sound = Files.readAllBytes(file);
    // SQLite's own pages are its own to defend; the rows are what this project parses.
    int rows = new String(sound, ISO_8859_1).indexOf("GP\0\3");
    byte[] tail = Arrays.copyOfRange(sound, rows, Math.min(sound.length, rows + 700));
    Path part = folder.resolve("rows");
    fuzz(
        part,
        tail,
        0,
        ROUNDS / 3,
        () -> {
          byte[] whole = sound.clone();
          byte[] damaged = Files.readAllBytes(part);
          System.arraycopy(damaged, 0, whole, rows, Math.min(damaged.length, tail.length));
          Sources.read(Files.write(file, whole));
        });
  }

  @Test
  void pointTable() throws IOException {
    Path store = folder.resolve("a.mapdb");
    Cli.run("import", Cli.copy("zones.geojson", folder), store).ok();
    Path file = folder.resolve("points.csv");
    byte[] table =
        "Sites\nname;X;Y\n\"é;\";2'600'001,5;1.200.001\nb;2,6e6;1200000\n".getBytes(UTF_8);
    fuzz(
        file,
        table,
        0,
        ROUNDS / 5,
        () -> {
          Cli.Result result = Cli.run("locate", store, "--points", file);
          if (result.status() != 0) {
            throw new InputException(result.err());
          }
        });
  }

  private void fuzzPoints(String name, byte[] sound, UnaryOperator<byte[]> pack)
      throws IOException {
    Path part = folder.resolve("part");
    Path file = folder.resolve(name);
    fuzz(
        part,
        sound,
        0,
        ROUNDS,
        () -> PointFiles.read(Files.write(file, pack.apply(Files.readAllBytes(part)))));
  }

  @Test
  void workbook() throws IOException {
    Map<String, String> parts = PointFiles.sampleWorkbook();
    fuzzPoints("a.xlsx", PointFiles.zip(parts), bytes -> bytes);
    for (String name :
        List.of("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml")) {
      fuzzPoints(
          "a.xlsx",
          parts.get(name).getBytes(ISO_8859_1),
          damaged -> {
            Map<String, String> changed = new LinkedHashMap<>(parts);
            changed.put(name, new String(damaged, ISO_8859_1));
            return PointFiles.zip(changed);
          });
    }
  }

  @Test
  void pointsInOneColumnAndInLayers() throws IOException {
    String table =
        """
        id,wkt
        1,SRID=4326;POINT Z (1.5 2 3)
        2,0101000020E6100000000000000000F83F0000000000000040
        3,41°52'48.5N 87d37m48sW
        """;
    fuzzPoints("a.csv", table.getBytes(UTF_8), bytes -> bytes);
    String point = "{'type':'MultiPoint','coordinates':[[1.5,2]]}";
    fuzzPoints(
        "a.geojson", Cli.collection(Cli.feature("'a':1", point)).getBytes(UTF_8), bytes -> bytes);
  }
}
