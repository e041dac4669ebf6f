package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.collection;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.run;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code import} and {@code sync} make of a source that may be the wrong one. */
class SourceGuardsTest {
  private static final String ACROSS =
      "n,wkt\n1,\"POLYGON ((170 0, -170 0, -170 9, 170 9, 170 0))\"";

  @TempDir private Path folder;

  private Cli.Result command(String name, String source, Object... options) throws IOException {
    Path file =
        Files.writeString(folder.resolve(source.startsWith("{") ? "z.geojson" : "z.csv"), source);
    List<Object> arguments = new ArrayList<>(List.of(name, file, store(), "--id-field", "n"));
    arguments.addAll(List.of(options));
    return run(arguments.toArray());
  }

  private Path store() {
    return folder.resolve("z.mapdb");
  }

  /** Squares in a row, with the ids 1, 2 and so on. */
  private static String squares(int count, int from) {
    return collection(
        IntStream.range(0, count)
            .mapToObj(i -> feature("'n':" + (i + 1), square(from + 10 * i)))
            .toArray(String[]::new));
  }

  private static String triangle(int x, int y) {
    return "n,wkt\n1,\"POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %2$s))\""
        .formatted(x, y, x + 1, y + 1);
  }

  @Test
  void aDryRunListsTheChangesAndLeavesEveryByte() throws IOException {
    command("import", squares(3, 0)).ok();
    byte[] before = Files.readAllBytes(store());
    String next =
        collection(
            feature("'n':1", square(0)),
            feature("'n':2", square(50)),
            feature("'n':4", square(30)));
    Cli.Result result = command("sync", next, "--dry-run").ok();
    assertThat(result.out())
        .isEqualTo("fid,change,attributes\nz.2,changed,geom\nz.4,added,\nz.3,removed,\n");
    String counts = "1 added, 1 changed, 1 removed, 1 unchanged";
    assertThat(result.err()).contains(counts, "nothing was stored");
    assertThat(store()).hasBinaryContent(before);
    assertThat(command("sync", next).ok().err()).contains(counts).doesNotContain("warning");
  }

  @Test
  void removesNoMoreThanAllowedAndWarnsIfMostGo() throws IOException {
    command("import", squares(8, 0)).ok();
    command("sync", squares(6, 1), "--max-removed", 1)
        .refused("lacks 2 of the 8", "Nothing was stored");
    command("sync", squares(6, 1), "--max-removed", "24.9%").refused("24.9%");
    assertThat(command("sync", squares(6, 1), "--max-removed", 1, "--dry-run").status())
        .isEqualTo(1);
    for (String wrong : List.of("-1", "101%", "1.5", "all")) {
      assertThat(command("sync", squares(6, 1), "--max-removed=" + wrong).status()).isEqualTo(2);
    }
    assertThat(command("sync", squares(6, 0), "--max-removed", "25%").ok().err())
        .contains("0 changed, 2 removed");
    assertThat(command("sync", squares(3, 0)).ok().err()).doesNotContain("warning");
    assertThat(command("sync", squares(1, 0), "--max-removed", 2).ok().err())
        .contains("warning", "most of the layer");
  }

  /** The four squares, of which all but the first few have another geometry. */
  private static String keeping(int kept, String other) {
    return collection(
        IntStream.range(0, 4)
            .mapToObj(i -> feature("'n':" + (i + 1), i < kept ? square(10 * i) : other))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "{'type':'MultiPolygon','coordinates':[]}",
        "{'type':'Polygon','coordinates':[[[0,0],[1,1]]]}",
        "{'type':'Point','coordinates':[1,1]}"
      })
  void polygonsThatAreLostCountAsRemoved(String other) throws IOException {
    command("import", squares(4, 0)).ok();
    command("sync", keeping(1, other), "--max-removed", "50%").refused("3 of the 4", "is 50%");
    command("sync", keeping(3, other), "--max-removed", 0).refused("1 of the 4", "is 0");
    assertThat(command("sync", keeping(3, other), "--dry-run").ok().out())
        .endsWith(other.contains("Point") ? "\nz.4,removed,\n" : "\nz.4,emptied,geom\n");
    assertThat(command("sync", squares(4, 0)).ok().err()).contains("4 unchanged");

    assertThat(command("sync", keeping(1, other), "--max-removed", 3).ok().err())
        .contains("most of the layer");
    assertThat(command("sync", keeping(1, other)).ok().err()).doesNotContain("lacks");
  }

  @Test
  void aSourceOfPointsIsTakenForTheWrongFile() throws IOException {
    String point = "{'type':'Point','coordinates':[1,1]}";
    command("import", squares(4, 0)).ok();
    command("sync", keeping(0, point)).refused("points");
    command("sync", keeping(1, point)).refused("3 of the 4", "--max-removed 100%");
    assertThat(command("sync", squares(4, 0)).ok().err()).contains("4 unchanged");
  }

  /** Release 0.1.0 stored them, so only a limit refuses them. */
  @Test
  void nullGeometriesAreStoredWithAWarning() throws IOException {
    command("import", keeping(1, "null")).ok();
    command("sync", "n,wkt\n1,\n2,NULL\n", "--geometry-column", "wkt", "--max-removed", 2)
        .refused("lacks 2 and the polygons of 1 of the 4");
    assertThat(command("sync", keeping(0, "null")).ok().err())
        .contains("the polygons of 1 of the 4", "most of the layer", "--max-removed");
    command("sync", keeping(3, "null")).ok();
    assertThat(command("sync", keeping(2, "null")).ok().err())
        .contains("warning: the source lacks the polygons of 1 of the 4", "1 changed");
  }

  @Test
  void refusesASourceInOtherUnitsWhateverItsLabel() throws IOException {
    command("import", squares(1, 0)).ok();
    command("sync", squares(1, 2_600_000)).refused("are not degrees");
    command("sync", squares(1, 2_600_000), "--crs", 4326).refused("are not degrees");
    command("sync", triangle(39, -105)).refused("latitude first");

    command("import", triangle(2_600_000, 1_200_000), "--replace", "--crs", 2056).ok();
    command("sync", triangle(7, 46)).refused("look like degrees");
    command("sync", triangle(2_700_000, 1_100_000)).ok();

    command("import", triangle(7, 46), "--replace").ok();
    command("sync", triangle(2_600_000, 1_200_000)).refused("are not degrees");
    command("sync", triangle(700, 900)).ok();
  }

  @Test
  void warnsOfLatitudeFirst() throws IOException {
    assertThat(command("import", triangle(39, -105), "--crs", 4326).ok().err())
        .contains("latitude first");
    assertThat(command("import", triangle(50, 8), "--crs", 4258, "--replace").ok().err())
        .contains("latitude first");
    assertThat(command("import", triangle(50, 8), "--crs", 4326, "--replace").ok().err())
        .doesNotContain("warning");
  }

  @Test
  void cutsAtTheAntimeridianOnRequestAndElseNamesTheFlag() throws IOException {
    assertThat(command("import", ACROSS).ok().err()).contains("Give --split-antimeridian");
    assertThat(run("info", store(), "--flaws").out()).contains("z.1,antimeridian");
    assertThat(command("sync", ACROSS).ok().err()).contains("Give --split-antimeridian");
    assertThat(command("sync", ACROSS, "--split-antimeridian").ok().err())
        .contains("cut 1 feature", "1 changed");
    assertThat(command("import", ACROSS, "--split-antimeridian", "--replace").ok().err())
        .contains("0 seem to cross");
    assertThat(command("sync", ACROSS, "--split-antimeridian").ok().err()).contains("1 unchanged");
    assertThat(run("locate", store(), -175, 5).out()).contains("z.1");
    assertThat(run("locate", store(), 0, 5).out()).doesNotContain("z.1");

    assertThat(command("import", ACROSS, "--crs", 2056, "--replace").ok().err())
        .doesNotContain("warning");
    command("import", ACROSS, "--crs", 2056, "--replace", "--split-antimeridian")
        .refused("degrees");
  }
}
