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

class TopoJsonTest {
  /** Two squares with a common edge. The arcs and their transform stand after the objects. */
  static final String TOPOLOGY =
      """
      {"objects": {
        "towns": {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 1]}]},
        "zones": {"geometries": [
          {"arcs": [[0, 1]], "type": "Polygon", "id": "west", "properties": {"n": 1}},
          {"type": "MultiPolygon", "arcs": [[[2, -1]]], "id": "east", "properties": {"n": 2}},
          {"type": null, "id": "none"}], "type": "GeometryCollection"}},
       "type": "Topology",
       "arcs": [[[2, 0], [0, 2]], [[2, 2], [-2, 0], [0, -2], [2, 0]], [[2, 0], [2, 0], [0, 2], [-2, 0]]],
       "transform": {"scale": [0.5, 2], "translate": [10, 40]}}
      """;

  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("a.json"), json.replace('\'', '"'));
  }

  @Test
  void joinsArcsInBothDirections() throws IOException {
    assertThat(Sources.read(file(TOPOLOGY)).rows())
        .containsExactly(
            "POLYGON ((11 40, 11 44, 10 44, 10 40, 11 40)) {n=1}",
            "MULTIPOLYGON (((11 40, 12 40, 12 44, 11 44, 11 40))) {n=2}",
            "null {}");
    assertThat(Sources.read(file(TOPOLOGY.replace("Topology", "topology"))).rows()).hasSize(3);
    assertThat(Sources.read(file(TOPOLOGY), Reading.POINTS).rows())
        .containsExactly("POINT (10.5 42) {}");
  }

  @Test
  void choosesAmongObjects() throws IOException {
    Path file =
        file(
            "{'type':'Topology','crs':{'properties':{'name':'EPSG:2056'}},"
                + "'arcs':[[[0,0,7],[1,0,7],[1,1,7],[0,0,7]]],"
                + "'objects':{'a':{'type':'Polygon','arcs':[[0]]},'b':{'type':'Polygon','arcs':[[-1]]}}}");
    Sources.assertRefused(file, "--table: a, b");
    Sources.Content content = Sources.read(file, null, "B", null);
    assertThat(content.rows()).containsExactly("POLYGON Z((0 0 7, 1 1 7, 1 0 7, 0 0 7)) {}");
    assertThat(content.crs()).isEqualTo("EPSG:2056");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0, 3]]                             | arc 3
          [0, 1]                               | not nested
          [[0, 1.5]]                           | arc's number
          [[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]]  | over and over
          """)
  void refusesBadArcsByPlace(String arcs, String cause) throws IOException {
    Sources.assertRefused(file(TOPOLOGY.replace("[[0, 1]]", arcs)), "feature 1 (line 4)", cause);
  }

  @Test
  void refusesEndlessNesting() throws IOException {
    Sources.assertRefused(
        file(TOPOLOGY.replace("[[0, 1]]", "[".repeat(500) + "]".repeat(500))), "too deeply");
    Sources.assertRefused(file(TOPOLOGY.replace("[[0, 1]]", "[".repeat(1_000_000))), "nesting");
  }
}
