package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.format.Sources;

class ExportTest {
  @TempDir Path folder;

  private Path export(Path source, String target, Object... options) {
    Path store = folder.resolve("store.mapdb");
    List<Object> arguments = new ArrayList<>(List.of("import", source, store));
    arguments.addAll(List.of(options));
    run(arguments.toArray()).ok();
    run("export", store, folder.resolve(target)).ok();
    return folder.resolve(target);
  }

  private static void sql(Path file, String script) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = db.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.geojson", "out.geojson.gz", "out ?#%.GPKG"})
  void anExportReadsBackTheSame(String target) throws IOException {
    Path source = Cli.copy("zones.geojson", folder);
    Path exported = export(source, target, "--id-field", "code");
    assertThat(Sources.read(exported).rows()).isEqualTo(Sources.read(source).rows());
    assertThat(run("sync", exported, folder.resolve("store.mapdb"), "--id-field", "code").err())
        .contains("3 unchanged")
        .doesNotContain("warning");
  }

  @Test
  void aGeoPackageKeepsHeightsMeasuresEmptiesAndTimes() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("odd.csv"),
            """
            wkt,"a""b",seen,on
            "POLYGON Z((0 0 1, 1 0 2, 1 1 3, 0 0 1))",x'; --,2024-01-31T10:20:30.123Z,true
            "POLYGON M((0 0 1, 1 0 2, 1 1 3, 0 0 1))",,2024-01-31T10:20:30Z,false
            "MULTIPOLYGON ZM(((0 0 1 5, 1 0 2 6, 1 1 3 7, 0 0 1 5)))",,,
            POLYGON EMPTY,,,
            ,none,,
            """);
    assertThat(Sources.read(export(source, "odd.gpkg")).rows())
        .isEqualTo(Sources.read(source).rows());
    assertThat(
            run("export", folder.resolve("store.mapdb"), folder.resolve("odd.geojson")).ok().err())
        .contains("M is left out", "no CRS");
  }

  @Test
  void idsThatNoAttributeHoldsGetAColumn() throws IOException {
    String feature = "{\"id\":\"north\",\"properties\":{\"FID\":1,\"fid\":2},\"geometry\":null}";
    Path exported = export(Files.writeString(folder.resolve("a.json"), feature), "a.gpkg");
    assertThat(Sources.read(exported).rows())
        .containsExactly("null {FID=1, fid_2=2, feature_id=north}");
  }

  @Test
  void writesOverNothingUnasked() throws IOException {
    Path exported = export(Cli.copy("zones.geojson", folder), "out.gpkg", "--multi");
    Path store = folder.resolve("store.mapdb");
    run("export", store, exported).refused("exists", "--replace");
    run("export", store, exported, "--replace").ok();
    run("export", store, folder.resolve("out.shp")).refused(".gpkg");
    run("export", store, folder.resolve("no/out.gpkg")).refused("folder");
    assertThat(Sources.read(exported).rows()).allMatch(row -> row.startsWith("MULTIPOLYGON"));
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void choosesAmongTheTablesOfAGeoPackage() throws IOException, SQLException {
    Path file = export(Cli.copy("zones.geojson", folder), "two.gpkg");
    Path store = folder.resolve("other.mapdb");
    sql(file, "INSERT INTO gpkg_geometry_columns VALUES ('towns', 'geom', 'POINT', 2056, 0, 0)");
    assertThat(run("import", file, store).ok().err())
        .contains("3 features", "EPSG:2056", "layer zones");
    sql(
        file,
        """
        CREATE VIEW "old zones" AS SELECT geom, people FROM zones WHERE fid < 3;
        INSERT INTO gpkg_geometry_columns VALUES ('old zones', 'geom', 'MULTIPOLYGON', 2056, 0, 0);
        UPDATE zones SET people = 'many' WHERE fid = 2""");
    run("import", file, store).refused("--table", "old zones, zones");
    run("import", file, store, "--table", "OLD ZONES").ok();
    assertThat(run("locate", store, 2_600_150, 1_200_050, "--layer", "old_zones").out())
        .endsWith("old_zones.2,many\n");
    sql(file, "UPDATE zones SET geom = x'4750000100000000010F00000000000000' WHERE fid = 3");
    run("import", file, store, "--table", "zones", "--replace")
        .refused("table zones, fid 3", "PolyhedralSurface", "ogr2ogr");
    sql(
        file,
        """
        CREATE VIEW second AS SELECT geom, fid FROM zones WHERE fid = 2;
        CREATE VIEW shifted AS SELECT fid + 10 AS fid, geom FROM second;
        CREATE VIEW renamed AS SELECT fid AS zone, geom FROM second;
        CREATE VIEW joined AS SELECT fid, geom FROM second, (VALUES (1), (2));
        INSERT INTO gpkg_geometry_columns SELECT name, 'geom', 'GEOMETRY', 2056, 0, 0
          FROM sqlite_master WHERE name IN ('second', 'shifted', 'renamed', 'joined')""");
    for (String id : new String[] {"second.2", "shifted.12", "renamed.2", "joined.1"}) {
      String view = id.substring(0, id.indexOf('.'));
      assertThat(run("import", file, store, "--table", view).ok().err().contains("repeats"))
          .isEqualTo(view.equals("joined"));
      assertThat(run("locate", store, 2_600_150, 1_200_050, "--layer", view).out())
          .contains("," + id + ",");
    }
  }
}
