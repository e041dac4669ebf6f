package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Float16Type;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.Cli;

/** Holds the reader and the writer against DuckDB's. */
class GeoParquetTest {
  private static final String TRIANGLE = "POLYGON ((0 0, 1 0, 1 1, 0 0))";
  private static final String SHAPE = "'" + TRIANGLE + "'::GEOMETRY AS shape";

  /** A column of each type, then a row of nulls. */
  static final String TYPES =
      "SELECT "
          + SHAPE
          + """
          , true AS b, -7::TINYINT AS i, 4000000000::UINTEGER AS u, 9007199254740993 AS l,
          18446744073709551615::UBIGINT AS ul, 0.1::FLOAT AS f, 1.50::DECIMAL(4, 2) AS d,
          -12345678901234567890.5 AS wide, 'é' AS t, 'ab'::BLOB AS blob, DATE '1969-12-31' AS day,
          TIMESTAMP '2024-01-31 10:20:30.123456' AS instant, TIME '10:20:00' AS clock,
          '00000000-0000-0000-0000-0000000000ff'::UUID AS uuid,
          {'names': ['a', NULL], 'none': []::INT[], 'deep': [[{'n': 1}], [], [{'n': 2}, NULL]]} AS s,
          MAP {'de': 'Genf'} AS m
          UNION ALL BY NAME SELECT NULL::BOOLEAN AS b""";

  @TempDir Path folder;

  private Path write(String query, String options) throws Exception {
    return DuckDb.write(folder.resolve("a.parquet"), query, options);
  }

  /** A file whose metadata is not DuckDB's own. */
  private Path described(String query, String column) throws Exception {
    String geo = "{'primary_column':'shape','columns':{'shape':{" + column + "}}}";
    return write(query, ", KV_METADATA {geo: '" + geo.replace('\'', '"') + "'}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "brotli"})
  void readsEveryCompressionAndEncodingAcrossRowGroups(String compression) throws Exception {
    String query =
        """
        SELECT format('POLYGON (({0} 0, {0} 1, 0 1, {0} 0))', n)::GEOMETRY AS shape, n,
          'zone ' || n AS name, CASE WHEN n % 7 > 0 THEN n % 3 END AS kind, n + 0.5::DOUBLE AS half
        FROM range(2500) t(n)""";
    List<String> expected =
        IntStream.range(0, 2500)
            .mapToObj(
                n ->
                    "POLYGON ((# 0, # 1, 0 1, # 0)) {n=#, name=zone #, kind=%s, half=#.5}"
                        .formatted(n % 7 > 0 ? n % 3 : null)
                        .replace("#", Integer.toString(n)))
            .toList();
    for (String version : List.of("V1", "V2")) {
      String options = ", ROW_GROUP_SIZE 2048, COMPRESSION %s, PARQUET_VERSION %s";
      Sources.Content content = Sources.read(write(query, options.formatted(compression, version)));
      assertThat(content.rows()).isEqualTo(expected);
    }
  }

  @Test
  void everyTypeComesInAndGoesOutAgain() throws Exception {
    Path store = folder.resolve("a.mapdb");
    Path source = write(TYPES, "");
    assertThat(Sources.read(source).rows().get(0))
        .isEqualTo(
            TRIANGLE
                + " {b=true, i=-7, u=4000000000, l=9007199254740993, ul=18446744073709551615, f=0.1,"
                + " d=1.50, wide=-12345678901234567890.5, t=é, blob=YWI=, day=1969-12-31,"
                + " instant=2024-01-31T10:20:30.123456Z, clock=10:20:00,"
                + " uuid=00000000-0000-0000-0000-0000000000ff,"
                + " s={\"names\":[\"a\",null],\"none\":[],\"deep\":[[{\"n\":1}],[],[{\"n\":2},null]]},"
                + " m={\"de\":\"Genf\"}}");
    assertThat(run("import", source, store).ok().err()).contains("2 features", "EPSG:4326");
    Path exported = folder.resolve("b.parquet");
    run("export", store, exported).ok();
    String common = "b, i, u, l, ul, f, d, wide, t, blob, day, epoch_us(instant), clock, uuid";
    assertThat(DuckDb.rows("SELECT geometry, " + common + " FROM @", exported))
        .isEqualTo(DuckDb.rows("SELECT shape, " + common + " FROM @", source));
    assertThat(run("sync", exported, store, "--id-field", "fid").ok().err())
        .contains("0 added, 0 changed, 0 removed, 2 unchanged");
  }

  @Test
  void anExportKeepsIdsCrsAndEveryVertex() throws Exception {
    Path store = folder.resolve("a.mapdb");
    Path source = Cli.copy("zones.geojson", folder);
    run("import", source, store, "--id-field", "code").ok();
    Path exported = folder.resolve("zones.parquet");
    run("export", store, exported).ok();
    assertThat(DuckDb.rows("SELECT fid = code, typeof(geometry) FROM @", exported))
        .hasSize(3)
        .allSatisfy(row -> assertThat(row).startsWith("true|GEOMETRY").contains("2056"));
    Sources.Content again =
        Sources.read(
            DuckDb.write(
                folder.resolve("b.parquet"), "SELECT * EXCLUDE fid FROM '" + exported + "'", ""));
    assertThat(again.crs()).isEqualTo("EPSG:2056");
    assertThat(again.rows()).isEqualTo(Sources.read(exported).rows());
    assertThat(run("sync", exported, store, "--id-field", "code").ok().err())
        .contains("0 changed, 0 removed, 3 unchanged");
  }

  @Test
  void findsTheGeometryAndItsCrs() throws Exception {
    String wkb = "SELECT ST_AsWKB('" + TRIANGLE + "'::GEOMETRY) AS shape";
    assertThat(Sources.read(write("SELECT " + SHAPE, ", GEOPARQUET_VERSION NONE")).crs())
        .as("Parquet's own type")
        .isEqualTo("EPSG:4326");
    assertThat(Sources.read(described(wkb, "'crs':null")).crs()).isNull();
    String compound =
        "'crs':{'components':[{'source_crs':{'id':{'authority':'EPSG','code':25832}}},{}]}";
    assertThat(Sources.read(described(wkb, compound)).crs()).isEqualTo("EPSG:25832");
    Sources.Content covered =
        Sources.read(
            described(
                wkb + ", {'xmin': 0} AS box",
                "'edges':'spherical','covering':{'bbox':{'xmin':['box','xmin']}}"));
    assertThat(covered.rows()).containsExactly(TRIANGLE + " {}");
    assertThat(covered.warnings()).singleElement().asString().contains("great circles");
    Sources.assertRefused(write(wkb + ", 1 AS n", ""), "--geometry-column: shape, n");
    assertThat(Sources.read(write(wkb, ""), null, null, "shape").rows()).hasSize(1);
    assertThat(Sources.read(write("SELECT '" + TRIANGLE + "' AS wkt", "")).rows()).hasSize(1);
  }

  @Test
  void readsGeoArrow() throws Exception {
    String ring = "[{x: 0, y: 0}, {x: 1, y: 0}, {x: 1, y: 1}, {x: 0, y: 0}]";
    String query = "SELECT unnest([[[#, #], [#]], [], NULL]) AS shape".replace("#", ring);
    assertThat(Sources.read(described(query, "'encoding':'multipolygon'")).rows())
        .containsExactly(
            "MULTIPOLYGON ((#, #), (#)) {}".replace("#", "(0 0, 1 0, 1 1, 0 0)"),
            "MULTIPOLYGON EMPTY {}",
            "null {}");
    Sources.assertRefused(described(query, "'encoding':'polygon'"), "row 1", "its encoding");
  }

  @Test
  void pointsComeFromGeometryOrColumnsAndGoOutWithTheirTypes() throws Exception {
    Path store = folder.resolve("a.mapdb");
    String zones =
        Cli.collection(
            Cli.feature("'size':1", Cli.square(0)), Cli.feature("'size':2", Cli.square(10)));
    run("import", Files.writeString(folder.resolve("z.geojson"), zones), store).ok();
    String rows = " FROM (VALUES (1.50, 10.0), (2.25, 30.0), (NULL, NULL)) t(price, east)";
    Path answers = folder.resolve("answers.parquet");
    for (String place :
        List.of(
            "east::DOUBLE AS lon, 5::DOUBLE AS lat",
            "('POINT (' || east || ' 5)')::GEOMETRY AS spot",
            "'POINT (' || east || ' 5)' AS wkt")) {
      Path points = write("SELECT price, " + place + rows, "");
      Cli.Result csv = Cli.pipe(Files.readAllBytes(points), "locate", store, "--points", "-").ok();
      assertThat(csv.out()).hasLineCount(5).contains("1.50", ",z.1,1\n", ",z.2,2\n");
      Cli.Result typed =
          run("locate", store, "--points", points, "--output", answers, "--replace").ok();
      assertThat(typed.out()).isEmpty();
      assertThat(typed.err()).contains(" 3: ");
      assertThat(DuckDb.rows("SELECT price * 2, fid, size + 1, geometry FROM @", answers))
          .containsExactly(
              "3.00|z.1|2|POINT (10 5)",
              "3.00|z.2|3|POINT (10 5)",
              "4.50|null|null|POINT (30 5)",
              "null|null|null|null");
    }
    run("locate", store, "--points", answers, "--output", answers).refused("--replace");
  }

  @Test
  void writesSeveralRowGroups() throws Exception {
    Path store = folder.resolve("a.mapdb");
    run("import", write("SELECT " + SHAPE, ""), store).ok();
    Path points =
        write("SELECT n, n % 2 + 0.5::DOUBLE AS x, 0.25 AS y FROM range(140000) t(n)", "");
    Path answers = folder.resolve("answers.parquet");
    run("locate", store, "--points", points, "--output", answers).ok();
    assertThat(DuckDb.rows("SELECT num_row_groups FROM parquet_file_metadata(@)", answers))
        .containsExactly("2");
    assertThat(DuckDb.rows("SELECT count(*), count(fid), sum(n) FROM @", answers))
        .containsExactly("140000|70000|9799930000");
  }

  private Path withFooter(byte[] sound, Consumer<FileMetaData> change) throws IOException {
    int end = sound.length - 8;
    int start = end - ByteBuffer.wrap(sound).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(sound, start, end));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(sound, 0, start);
    Util.writeFileMetaData(footer, out);
    out.writeBytes(ByteBuffer.allocate(4).putInt(Integer.reverseBytes(out.size() - start)).array());
    out.write(sound, 0, 4);
    return Files.write(folder.resolve("b.parquet"), out.toByteArray());
  }

  @Test
  void refusesAFooterThatWouldDropRowsOrMisreadValues() throws Exception {
    byte[] sound = Files.readAllBytes(write("SELECT " + SHAPE + ", n FROM range(3) t(n)", ""));
    for (int rows : new int[] {0, 2}) {
      Sources.assertRefused(
          withFooter(sound, footer -> footer.getRow_groups().get(0).setNum_rows(rows)),
          "more values than rows");
    }
    Sources.assertRefused(
        withFooter(sound, footer -> footer.getSchema().get(2).setType(Type.DOUBLE)), "two types");
  }

  @Test
  void readsTheListsOfOlderWriters() throws Exception {
    byte[] sound = Files.readAllBytes(write("SELECT " + SHAPE + ", [1, 2] AS l", ""));
    for (String name : List.of("array", "l_tuple")) {
      Path file = withFooter(sound, footer -> footer.getSchema().get(3).setName(name));
      assertThat(Sources.read(file).rows())
          .containsExactly(TRIANGLE + " {l=[{\"element\":1},{\"element\":2}]}");
    }
  }

  @Test
  void readsHalfPrecision() throws Exception {
    String query =
        "SELECT " + SHAPE + ", unhex(unnest(['003E', '00C0', 'FF7B', '0002', '007C'])) AS h";
    Path file =
        withFooter(
            Files.readAllBytes(write(query, "")),
            footer ->
                footer.getSchema().get(2).setLogicalType(LogicalType.FLOAT16(new Float16Type())));
    assertThat(Sources.read(file).rows())
        .extracting(row -> row.substring(row.indexOf('=') + 1, row.length() - 1))
        .containsExactly("1.5", "-2", "65504", "0.000030517578125", "Infinity");
  }

  @Test
  void refusesWhatPassesALimit() throws Exception {
    byte[] sound = Files.readAllBytes(write("SELECT " + SHAPE, ""));
    Path file = folder.resolve("b.parquet");
    Sources.assertRefused(Files.write(file, Arrays.copyOf(sound, 99)), "incomplete copy");
    Sources.assertRefused(
        withFooter(sound, footer -> footer.getRow_groups().get(0).setNum_rows(1L << 40)),
        "more rows than it has bytes");
    Sources.assertRefused(
        withFooter(sound, footer -> footer.getRow_groups().get(0).setNum_rows(2)),
        "row 2",
        "fewer values");
    Sources.assertRefused(
        withFooter(
            sound,
            footer -> {
              for (int depth = 0; depth < 20_000; depth++) {
                footer.getSchema().add(1, new SchemaElement("s").setNum_children(1));
              }
            }),
        "nested too deeply");
    PageHeader page = Util.readPageHeader(new ByteArrayInputStream(sound, 4, sound.length));
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(page.setUncompressed_page_size(2_000_000_000), header);
    System.arraycopy(header.toByteArray(), 0, sound, 4, header.size());
    Sources.assertRefused(Files.write(file, sound), "row 1", "over 1000 times");
  }
}
