package org.pointlocation.cli.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pointlocation.cli.Cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.cli.console.InputException;

class TypedPointsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-87.63,41.88",
        "-87.63, 41.88",
        "-87,63 41,88",
        "-87,63;41,88",
        "-87,63, 41,88",
        "-87,63,41,88",
        "(-87.63, 41.88)",
        "[-87.63,41.88]",
        "−87.63° 41.88°",
        "41.88N 87.63W",
        "41.88n87.63w",
        "N41.88 W87.63",
        "41.88° N, 87.63° W",
        "87,630 W 41,880 N",
        "41°52'48\"N 87°37'48\"W",
        "41° 52′ 48″ N, 87° 37′ 48″ W",
        "41º52’48”N 87º37'48''W",
        "-87°37'48\" 41°52'48\"",
        "N 41° 52.8 W 087° 37.8",
        "41 52 48 N 87 37 48 W",
        "41-52-48N 087-37-48W",
        "-87:37:48 41:52:48",
        "-87d37m48s 41d52m48s",
        "41 deg 52' 48.00\" N, 87 deg 37' 48.00\" W",
        "POINT(-87.63 41.88)",
        "point z (-87.63 41.88 180)",
        "MULTIPOINT ((-87.63 41.88))",
        "0101000020E6100000B81E85EB51E855C0713D0AD7A3F04440"
      })
  void readsChicagoQuotedOrNot(String text) {
    for (List<String> words : List.of(List.of(text), List.of(text.split(" ", -1)))) {
      WrittenPoint point = WrittenPoint.typed(words, null);
      assertThat(new double[] {point.x(), point.y()})
          .containsExactly(new double[] {-87.63, 41.88}, within(1e-12));
    }
  }

  @Test
  void groupsOfThousandsBesideALetterAreNotMinutes() {
    WrittenPoint point = WrittenPoint.typed(List.of("200 050 E", "5 012 030 N"), null);
    assertThat(List.of(point.x(), point.y())).containsExactly(200_050.0, 5_012_030.0);
  }

  @Test
  void lessThanADegreeKeepsItsSign() {
    WrittenPoint point = WrittenPoint.typed(List.of("-0°30'", "0°15'S"), null);
    assertThat(List.of(point.x(), point.y())).containsExactly(-0.5, -0.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "41.88",
        "1 2 3",
        "1,2,3",
        "1 200 300",
        "41N 42S",
        "-87.63W 41.88N",
        "N41S 3E",
        "41°61'N 3E",
        "41.5°30'N 3E",
        "8O 47N",
        "1e999 1",
        "POINT EMPTY",
        "POINT (1e999 1)",
        "MULTIPOINT (1 2, 3 4)"
      })
  void refusesWhatHasNoMeaningOrSeveral(String text) {
    assertThatThrownBy(() -> WrittenPoint.typed(List.of(text.split(" ", -1)), null))
        .isInstanceOf(InputException.class);
  }

  private Path layer(String name, double west, double east, int crs) throws IOException {
    String box =
        "wkt\n\"POLYGON ((W 0, E 0, E 9, W 9, W 0))\""
            .replace("W ", west + " ")
            .replace("E ", east + " ");
    Path store = folder.resolve(name + ".mapdb");
    run("import", Files.writeString(folder.resolve(name + ".csv"), box), store, "--crs", crs).ok();
    return store;
  }

  @Test
  void wrapsOnlyALongitudeThatIsPlainlyOutsideALayerInDegrees() throws IOException {
    Path world = layer("world", -180, 180, 4326);
    Path turn = layer("turn", 0, 360, 4326);
    Path west = layer("west", -104.05, -100, 4326);
    assertThat(run("locate", world, 272.37, 5).out()).isEqualTo("x,y,fid\n272.37,5,world.1\n");
    assertThat(run("locate", turn, "-87,63", "5,5").out()).contains("turn.1");
    assertThat(run("locate", west, 255.95, 5).out()).contains("west.1");
    assertThat(run("locate", west, 255.95, 5, "--boundary", "none").out()).doesNotContain("west.1");
    assertThat(run("locate", world, 180.0000001, 5).out()).doesNotContain("world.1");
    assertThat(run("locate", turn, -1e-9, 5).out()).doesNotContain("turn.1");
    assertThat(run("locate", world, 400, 5).out()).doesNotContain("world.1");
    assertThat(run("locate", layer("metres", -180, 180, 3857), 272.37, 5).out())
        .doesNotContain("metres.1");

    assertThat(run("locate", world, -9754927, 5143021).ok().err())
        .contains("not degrees", "--points-crs");
    assertThat(run("locate", world, "5N", "87W").ok().out()).contains("87W,5N,world.1");
    assertThat(run("locate", world, "-87,63", "--bogus").status()).isEqualTo(2);
  }
}
