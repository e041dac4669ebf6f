package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonFgTest {
  private static final String PLACE =
      "{'type':'Polygon','coordinates':[[[1,2],[3,2],[3,4],[1,2]]]}";
  private static final String AS_WRITTEN = "POLYGON ((1 2, 3 2, 3 4, 1 2)) {}";
  private static final String FALLBACK = PLACE.replace('3', '9');

  @TempDir Path folder;

  private Path file(String members, String... features) throws IOException {
    String json =
        "{'type':'FeatureCollection','features':[{'type':'Feature',%s}]%s}"
            .formatted(String.join("},{'type':'Feature',", features), members);
    return Files.writeString(folder.resolve("a.json"), json.replace("@", PLACE).replace('\'', '"'));
  }

  @Test
  void aPlaceHasTheNearestCrsAndItsAxisOrder() throws IOException {
    Sources.Content content = Sources.read(file(",'coordRefSys':'[EPSG:25832]'", "'place':@"));
    assertThat(content.rows()).containsExactly(AS_WRITTEN);
    assertThat(content.crs()).isEqualTo("EPSG:25832");
    for (String code : new String[] {"4326", "31467", "4979"}) {
      String own = "'coordRefSys':['http://www.opengis.net/def/crs/EPSG/0/" + code + "','height']";
      content = Sources.read(file(",'coordRefSys':'[EPSG:25832]'", "'place':@," + own));
      assertThat(content.rows()).containsExactly("POLYGON ((2 1, 2 3, 4 3, 2 1)) {}");
      assertThat(content.crs()).isEqualTo("EPSG:" + code);
    }
  }

  @Test
  void oneOfTheTwoGeometriesServesTheWholeFile() throws IOException {
    String crs = ",'coordRefSys':{'type':'Reference','href':'[EPSG:2056]'}";
    String both = "'place':@,'geometry':" + FALLBACK;
    Sources.Content content = Sources.read(file(crs, both));
    assertThat(content.rows()).containsExactly(AS_WRITTEN.replace('3', '9'));
    assertThat(content.crs()).isNull();
    assertThat(content.warnings()).singleElement().asString().contains("--geometry-column place");
    assertThat(Sources.read(file(crs, both), null, null, "place").rows())
        .containsExactly(AS_WRITTEN);
    assertThat(Sources.read(file(crs, both, "'geometry':null,'place':@")).rows())
        .containsExactly(AS_WRITTEN, AS_WRITTEN);
    Sources.assertRefused(file(crs, "'geometry':@", "'place':@"), "more than one CRS", "EPSG:2056");
    assertThat(Sources.read(file("", "'geometry':@", "'place':@")).rows()).hasSize(2);
  }

  @Test
  void readsPrismsAndCurvesAndIgnoresOtherPlaces() throws IOException {
    String ring = "{'type':'LineString','coordinates':[[1,2],[3,2],[3,4],[1,2]]}";
    String curve =
        "{'type':'CurvePolygon','geometries':[{'type':'CompoundCurve','geometries':[%s]}]}";
    assertThat(
            Sources.read(
                    file(
                        "",
                        "'place':{'type':'Prism','base':@,'upper':9}",
                        "'place':" + curve.formatted(ring)))
                .rows())
        .containsExactly(AS_WRITTEN, AS_WRITTEN);
    Sources.Content plain =
        Sources.read(file("", "'place':{'name':'Bern'},'geometry':@", "'place':'Thun'"));
    assertThat(plain.rows()).containsExactly(AS_WRITTEN, "null {}");
    assertThat(plain.warnings()).isEmpty();
  }
}
