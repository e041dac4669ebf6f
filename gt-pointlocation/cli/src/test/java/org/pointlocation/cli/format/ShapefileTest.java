package org.pointlocation.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.format.ShapefileBytes.dbf;
import static org.pointlocation.cli.format.ShapefileBytes.hole;
import static org.pointlocation.cli.format.ShapefileBytes.shape;
import static org.pointlocation.cli.format.ShapefileBytes.shell;
import static org.pointlocation.cli.format.ShapefileBytes.shpAndShx;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.cli.source.Polygons;

class ShapefileTest {
  private static final byte[] SQUARE = shape(5, List.of(shell(0, 9)));
  private static final String SQUARE_WKT = "MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0)))";
  private static final byte[] ONE_NAME = dbf(0, UTF_8, List.of("name C 5 0"), "|a");

  @TempDir Path folder;

  private Path write(byte[] table, byte[]... shapes) throws IOException {
    if (table != null) {
      Files.write(folder.resolve("a.dbf"), table);
    }
    return Files.write(folder.resolve("a.shp"), shpAndShx(0, shapes).get(0));
  }

  @Test
  void readsTypesAndNullsAndSkipsDeletedRows() throws IOException {
    List<String> columns =
        List.of("t C 4 0", "n N 24 0", "f F 9 2", "d D 8 0", "l L 1 0", "t C 1 0", "memo M 1 0");
    byte[] table =
        dbf(
            0,
            UTF_8,
            columns,
            "| a| 9007199254740993| 1,50|20240229|T|x|",
            "*|gone||||||",
            "||****||00000000|?||",
            "|b|123456789012345678901|-1e3|20240230|n||");
    Sources.Content content =
        Sources.read(write(table, SQUARE, SQUARE, shape(0, List.of()), SQUARE));
    assertThat(content.rows())
        .containsExactly(
            SQUARE_WKT + " {t= a, n=9007199254740993, f=1.5, d=2024-02-29, l=true, t_2=x}",
            "null {t=null, n=null, f=null, d=null, l=null, t_2=null}",
            SQUARE_WKT
                + " {t=b, n=123456789012345678901, f=-1000, d=2024-02-30, l=false, t_2=null}");
    assertThat(content.warnings()).singleElement().asString().contains("memo", "left out");
    assertThat(content.crs()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "Łódź, windows-1250, 0, ANSI 1250, false",
    "Łódź, ISO-8859-2, 87, 88592, false",
    "Łódź, UTF-8, 3, 65001, false",
    "Łódź, windows-1250, 200, , false",
    "Москва, IBM866, 38, , false",
    "東京都, MS932, 19, , false",
    "Genève, windows-1252, 87, , false",
    "Genève, UTF-8, 87, , true",
    "Genève, UTF-8, 0, , true",
    "café, windows-1252, 0, , true",
    "café, windows-1252, 0, System, true",
    "Московская область и город Нижний Новгород, windows-1251, 0, , true",
    "東京都千代田区のかすみがせき, MS932, 0, , true"
  })
  void findsTheEncoding(String name, String encoding, int driver, String cpg, boolean warns)
      throws IOException {
    if (cpg != null) {
      Files.writeString(folder.resolve("a.cpg"), cpg + "\r\n");
    }
    Path file =
        write(dbf(driver, Charset.forName(encoding), List.of("name C 80 0"), "|" + name), SQUARE);
    Sources.Content content = Sources.read(file);
    assertThat(content.rows()).containsExactly(SQUARE_WKT + " {name=" + name + "}");
    assertThat(content.warnings().toString().contains("--encoding")).isEqualTo(warns);
  }

  @Test
  void theOptionOverridesAWrongCpg() throws IOException {
    Files.writeString(folder.resolve("a.cpg"), "UTF-8");
    Charset dos = Charset.forName("IBM850");
    Path file = write(dbf(0, dos, List.of("name C 9 0"), "|Zürich"), SQUARE);
    Sources.assertRefused(file, "record 1", "column name", "--encoding");
    assertThat(Sources.read(file, dos, null, null).rows().get(0)).endsWith("Zürich}");
    write(dbf(0, UTF_8, List.of("name C 4 0"), "|café"), SQUARE);
    assertThat(Sources.read(file).rows().get(0)).as("a character cut in half").endsWith("=caf}");
  }

  @Test
  void nestsRingsInAnyOrder() throws IOException {
    String nested =
        "MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)), ((2 2, 2 7, 7 7, 7 2, 2 2), (3 3, 6 3, 6 6, 3 6, 3 3))) {}";
    List<String> rows =
        Sources.read(
                write(
                    null,
                    shape(5, List.of(hole(3, 6), shell(0, 9), shell(2, 7), hole(1, 8))),
                    shape(5, List.of(shell(0, 1), hole(2, 3))),
                    shape(5, List.of(hole(0, 9), hole(2, 3)))))
            .rows();
    assertThat(rows.get(0)).isEqualTo(nested);
    assertThat(rows.get(1)).as("a hole in no shell").contains(")), ((2 2");
    assertThat(rows.get(2)).as("no ring is clockwise").contains("0 0), (2 2");
  }

  /** The number of holes in each polygon that the rings make. */
  private List<Integer> holes(double[]... rings) throws Exception {
    String row = Sources.read(write(null, shape(5, List.of(rings)))).rows().get(0);
    return Polygons.parts(new WKTReader().read(row.replace(" {}", ""))).stream()
        .map(Polygon::getNumInteriorRing)
        .toList();
  }

  @Test
  void nestingDecidesWhateverTheWinding() throws Exception {
    for (int windings = 0; windings < 32; windings++) {
      List<double[]> rings = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        int low = i < 4 ? i : 20;
        int high = i < 4 ? 9 - i : 21;
        rings.add((windings >> i & 1) == 0 ? shell(low, high) : hole(low, high));
      }
      Collections.shuffle(rings, new Random(windings));
      assertThat(holes(rings.toArray(double[][]::new))).containsExactlyInAnyOrder(1, 1, 0);
    }
  }

  @Test
  void ringsMayTouchOrStickOut() throws Exception {
    double out = 9.000000001;
    assertThat(holes(shell(0, 9), new double[] {out, 5, 6, 6, 6, 4, out, 5})).containsExactly(1);
    assertThat(holes(shell(0, 9), new double[] {out, 5, 6, 4, 6, 6, out, 5})).containsExactly(1);
    assertThat(holes(shell(0, 9), hole(5, 10))).as("a hole far out").containsExactly(1);
    assertThat(holes(shell(0, 9), shell(5, 10))).as("shells overlap").containsExactly(0, 0);
    assertThat(holes(shell(0, 9), hole(2, 3), shell(2, 3))).as("an island").containsExactly(1, 0);
    double[] notched = {0, 0, 0, 9, 4, 4, 9, 9, 9, 0, 0, 0};
    assertThat(holes(notched, new double[] {0, 9, 4, 4, 9, 9, 0, 9}))
        .as("a ring in a notch, with every vertex on the shell")
        .containsExactly(0, 0);
  }

  @Test
  void keepsHeightsAndMeasures() throws IOException {
    List<double[]> ring = List.of(shell(0, 9));
    assertThat(
            Sources.read(
                    write(
                        null,
                        shape(15, ring, 7),
                        shape(15, ring, 7, 8),
                        shape(15, ring, 7, -1e39),
                        shape(25, ring, 8)))
                .rows())
        .extracting(row -> row.substring(0, row.indexOf(',')))
        .containsExactly(
            "MULTIPOLYGON Z(((0 0 7",
            "MULTIPOLYGON ZM(((0 0 7 8",
            "MULTIPOLYGON Z(((0 0 7",
            "MULTIPOLYGON M(((0 0 8");
  }

  @Test
  void findsFilesInAnyCaseAndFollowsTheIndexOverGaps() throws IOException {
    List<byte[]> files = shpAndShx(24, SQUARE);
    Files.write(folder.resolve("A.Shx"), files.get(1));
    Files.write(folder.resolve("A.DBF"), ONE_NAME);
    Files.writeString(folder.resolve("a.PRJ"), "\uFEFFGEOGCS[]\n");
    Sources.Content content = Sources.read(Files.write(folder.resolve("A.SHP"), files.get(0)));
    assertThat(content.rows()).containsExactly(SQUARE_WKT + " {name=a}");
    assertThat(content.crs()).isEqualTo("GEOGCS[]");
  }

  private Path zip(String... stems) throws IOException {
    Path file = folder.resolve("download.ZIP");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(file), Charset.forName("IBM437"))) {
      zip.putNextEntry(new ZipEntry("metadata.json"));
      for (String stem : stems) {
        zip.putNextEntry(new ZipEntry(stem + ".SHP"));
        zip.write(shpAndShx(0, SQUARE).get(0));
        zip.putNextEntry(new ZipEntry(stem + ".dbf"));
        zip.write(dbf(0, UTF_8, List.of("name C 1 0"), "|" + stem.charAt(stem.length() - 1)));
      }
    }
    return file;
  }

  @Test
  void readsZipArchives() throws IOException {
    assertThat(Sources.read(zip("Zürich/data/a", "__MACOSX/._a")).rows())
        .containsExactly(SQUARE_WKT + " {name=a}");
    assertThat(Sources.read(zip("../../b")).rows()).containsExactly(SQUARE_WKT + " {name=b}");
    Sources.assertRefused(zip("x/a", "b"), "--table", "x/a.SHP, b.SHP");
    assertThat(Sources.read(zip("x/a", "b"), null, "b", null).rows().get(0)).endsWith("=b}");
    Sources.assertRefused(Files.writeString(folder.resolve("cut.zip"), "PK\3\4"), "zip archive");
  }

  @Test
  void refusesWhatDoesNotFit() throws IOException {
    Sources.assertRefused(
        write(ONE_NAME, SQUARE, SQUARE), "record 2", ".dbf file has no such record");
    Sources.assertRefused(write(ONE_NAME), "record 1", ".shp file has no such record");
    Sources.assertRefused(write(ONE_NAME, shape(3, List.of(shell(0, 1)))), "record 1", "PolyLine");
    Sources.assertRefused(write(ONE_NAME, shape(5, List.of(shell(0, Double.NaN)))), "not finite");
    Sources.assertRefused(write(ONE_NAME, Arrays.copyOf(SQUARE, 60)), "damaged");
    Sources.assertRefused(folder.resolve("a.dbf"), "Name the .shp");
    Sources.assertRefused(write(new byte[5], SQUARE), ".dbf file is damaged");
  }
}
