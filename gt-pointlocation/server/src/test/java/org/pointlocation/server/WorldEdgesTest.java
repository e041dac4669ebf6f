package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Boxes at the poles and the antimeridian, in the capabilities and in filters. */
class WorldEdgesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "4326, 170, 0, 20, -180 0 180 20",
    "4326, 200, 0, 20, -160 0 -140 20",
    "4326, 160.00000000000003, 0, 20, 160 0 180 20",
    "3031, -1100000, -1300000, 3000000, -180 -90 180 -66.9",
    "3413, -1100000, -1300000, 3000000, -180 66.8 180 90",
    "3832, 3000000, 0, 1000000, -180 0 180 9.0",
    "3832, 0, 0, 1000000, 150 0 159.0 9.0"
  })
  void theStatedBoxHoldsTheWholeLayer(int code, double x, double y, double side, String expected)
      throws Exception {
    SimpleFeatureType type =
        Layers.type("square", CRS.decode("EPSG:" + code, true)).buildFeatureType();
    try (TestServer server = serve(List.of(Layers.feature(type, "1", Layers.square(x, y, side))))) {
      for (String version : List.of("2.0.0", "1.1.0")) {
        Reply reply = server.get("wfs?request=GetCapabilities&version=" + version);
        double[] box =
            numbers(reply.texts("LowerCorner").get(0) + " " + reply.texts("UpperCorner").get(0));
        assertThat(box).containsExactly(numbers(expected), within(0.1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProjectedBoxFindsWhatLiesAtThePoleAndAtTheAntimeridian(boolean eastFirst) throws Exception {
    SimpleFeatureType type =
        Layers.type(
                "specks",
                CRS.decode(eastFirst ? "EPSG:4326" : "urn:ogc:def:crs:EPSG::4326", eastFirst))
            .buildFeatureType();
    List<SimpleFeature> specks =
        List.of(
            speck(type, "pole", 10, -89.99, eastFirst), speck(type, "line", 179.99, 5, eastFirst));
    try (TestServer server = serve(specks)) {
      assertThat(server.getFeature("bbox=-1100000,-1300000,1900000,1700000,EPSG:3031").ids())
          .containsExactly("pole");
      assertThat(server.getFeature("bbox=3000000,0,4000000,1000000,EPSG:3832").ids())
          .containsExactly("line");
      assertThat(server.getFeature("bbox=0,0,1000000,1000000,EPSG:3832").ids()).isEmpty();
    }
  }

  private static SimpleFeature speck(
      SimpleFeatureType type, String id, double east, double north, boolean eastFirst) {
    return Layers.feature(
        type, id, Layers.square(eastFirst ? east : north, eastFirst ? north : east, 0.001));
  }

  private TestServer serve(List<SimpleFeature> features) throws IOException {
    return new TestServer(Layers.write(folder.resolve("edges.db"), features));
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
