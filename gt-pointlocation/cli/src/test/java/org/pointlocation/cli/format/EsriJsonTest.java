package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.cli.Cli;
import org.pointlocation.cli.source.SourceFile.Reading;

class EsriJsonTest {
  /** The fields stand after the features, as when a program has sorted the members. */
  static final String PAGE =
      """
      {"features": [
        {"attributes": {"OBJECTID": 7, "since": 1706696430000, "area": 1},
         "geometry": {"rings": [[[1,1],[2,1],[2,2],[1,1]], [[0,0],[0,9],[9,9],[9,0],[0,0]]]}},
        {"attributes": {"OBJECTID": 9, "since": null},
         "geometry": {"curveRings": [[[20,0],{"c":[[22,0],[21,1]]},{"a":[[20,0],[21,0],0,1]}]]}}],
       "fields": [{"name": "OBJECTID", "type": "esriFieldTypeOID"},
         {"name": "since", "type": "esriFieldTypeDate"}, {"name": "area", "type": "esriFieldTypeDouble"}],
       "spatialReference": {"wkid": 102100}}
      """;

  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("a.json"), json.replace('\'', '"'));
  }

  private Path geometry(String members) throws IOException {
    return file("{'features':[{'attributes':{},'geometry':{" + members + "}}]}");
  }

  @Test
  void importsIdsTypesHolesAndTheCrs() throws IOException {
    Path store = folder.resolve("a.mapdb");
    assertThat(Cli.run("import", file(PAGE), store).ok().err()).contains("EPSG:3857", "arcs");
    assertThat(Cli.run("info", store).out()).contains("since (Timestamp), area (Double)");
    assertThat(Cli.run("locate", store, 5, 5).out()).endsWith("a.7,7,2024-01-31T10:20:30Z,1\n");
    assertThat(Cli.run("locate", store, 1.9, 1.1).out()).doesNotContain("a.7");
    assertThat(Cli.run("locate", store, 21, -0.99).out()).contains("a.9");
    assertThat(Cli.run("locate", store, 21, 0.99).out()).contains("a.9");
  }

  @Test
  void anArcByItsCentreGoesTheStatedWayRound() throws Exception {
    String[] arcs = {"[0,1],[0,0],1,0", "[0,1],[0,0],0,1", "[1,0],[0,0],0,1,0,1,1"};
    double[] quarters = {1, 3, 4};
    for (int i = 0; i < arcs.length; i++) {
      String row =
          Sources.read(geometry("'curveRings':[[[0,0],[1,0],{'a':[" + arcs[i] + "]},[0,0]]]"))
              .rows()
              .get(0);
      assertThat(new WKTReader().read(row.replace(" {}", "")).getArea())
          .isCloseTo(quarters[i] * Math.PI / 4, within(1e-3));
    }
    Sources.assertRefused(
        geometry("'curveRings':[[[0,0],{'b':[[1,0],[0,1],[1,1]]}]]"), "returnTrueCurves=false");
  }

  @Test
  void readsMeasuresAndPoints() throws IOException {
    assertThat(
            Sources.read(geometry("'rings':[[[0,0,5],[0,1,5],[1,1,5],[0,0,5]]],'hasM':true"))
                .rows())
        .containsExactly("MULTIPOLYGON M(((0 0 5, 0 1 5, 1 1 5, 0 0 5))) {}");
    assertThat(Sources.read(geometry("'x':1,'y':2"), Reading.POINTS).rows())
        .containsExactly("POINT (1 2) {}");
    Sources.assertRefused(geometry("'paths':[[[0,0],[1,1]]]"), "no polygons", "Polyline");
  }

  @Test
  void joinedPagesAreWholeIfTheLastIs() throws IOException {
    String first = PAGE.replace("\"fields\"", "'exceededTransferLimit':true,'fields'");
    assertThat(Sources.read(file(first)).partial()).contains("exceededTransferLimit");
    Sources.Content joined = Sources.read(file(first + PAGE));
    assertThat(joined.rows()).hasSize(4);
    assertThat(joined.partial()).isNull();
    Sources.assertRefused(file(first + "{'error':{'code':500}}"), "error message");
    Sources.assertRefused(file(first + PAGE.replace("102100", "4326")), "more than one CRS");
    Sources.assertRefused(file(PAGE.replace("\"fields\"", "'transform':{},'fields'")), "pixels");
  }
}
