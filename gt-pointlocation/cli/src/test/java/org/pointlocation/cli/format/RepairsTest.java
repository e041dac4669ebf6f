package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.cli.source.SourceFile.Reading;

/** What is mended or left out. All formats share that code, so WKT stands for them. */
class RepairsTest {
  private static final String TRIANGLE = "((0 0, 1 0, 1 1, 0 0))";

  @TempDir Path folder;

  private Path file(String... cells) throws IOException {
    String rows = "\"" + String.join("\"\n\"", cells).replace("@", TRIANGLE) + "\"\n";
    return Files.writeString(folder.resolve("a.csv"), "wkt\n" + rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON ((0 0, 1 0, 1 1))                       | POLYGON @          | open ring | not closed
          POLYGON ((0 0, 1 0, 1 1, 6e-14 2e-13))          | POLYGON @          | open ring | not closed
          POLYGON ((0 0, 1 0, 1 1, 0 0.001))              | POLYGON ((0 0, 1 0, 1 1, 0 0.001, 0 0)) | open ring | not closed
          POLYGON ((0 0, 1 0, 1 1, 0 0), (5 5, 5 5))      | POLYGON @          | too few   | too few
          MULTIPOLYGON (((5 5)), @)                       | MULTIPOLYGON (@)   | too few   | too few
          MULTIPOLYGON (((5 5), (0 0, 2 0, 2 2, 0 0)), @) | MULTIPOLYGON (@)   | too few   | too few
          POLYGON ((5 5, 6 6))                            | POLYGON EMPTY      | too few   | too few
          """)
  void mendsRingsUnlessStrict(String given, String stored, String warning, String refusal)
      throws IOException {
    Path file = file("POLYGON @", given, given);
    Sources.Content content = Sources.read(file);
    assertThat(content.rows()).hasSize(3).endsWith(stored.replace("@", TRIANGLE) + " {}");
    assertThat(content.warnings())
        .singleElement()
        .asString()
        .contains("2 features", warning, "line 3");
    Sources.assertRefused(file, Reading.STRICT_POLYGONS, "line 3", refusal);
  }

  @Test
  void leavesOutPointsAndLinesButNeedsAPolygon() throws IOException {
    Path file =
        file(
            "POINT (1 2)",
            "POLYGON @",
            "MULTIPOINT ((1 2), 3 4, EMPTY)",
            "MULTICURVE ((0 0, 1 1), CIRCULARSTRING (0 0, 1 1, 2 0))",
            "GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1))");
    Sources.Content content = Sources.read(file);
    assertThat(content.rows()).containsExactly("POLYGON " + TRIANGLE + " {}");
    assertThat(content.warnings())
        .singleElement()
        .asString()
        .contains("4 features of points or lines left out, the first at line 2");
    Sources.assertRefused(file, Reading.STRICT_POLYGONS, "line 2", "a Point");
    Sources.assertRefused(file("NULL", "LINESTRING (0 0, 1 1)"), "no polygons", "line 3");
  }

  @Test
  void straightCurvesLoadExactlyAndInSilence() throws IOException {
    Sources.Content content =
        Sources.read(
            file(
                "MULTISURFACE (@, CURVEPOLYGON (COMPOUNDCURVE ((0 0, 1 0), (1 0, 1 1, 0 0))))",
                "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 0, 3 0), (3 0, 1 1, 0 0)))"),
            Reading.STRICT_POLYGONS);
    assertThat(content.rows())
        .containsExactly(
            "MULTIPOLYGON (@, @) {}".replace("@", TRIANGLE),
            "POLYGON ((0 0, 1 0, 3 0, 1 1, 0 0)) {}");
    assertThat(content.warnings()).isEmpty();
  }

  @Test
  void theWarningOfArcsStatesTheTolerance() throws IOException {
    assertThat(Sources.read(file("CURVEPOLYGON (CIRCULARSTRING (0 0, 200 0, 0 0))")).warnings())
        .singleElement()
        .asString()
        .contains("1 feature with arcs", "1/100000", "at most 0.0063");
    Sources.assertRefused(file("CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0, 0 0))"), "no end");
  }
}
