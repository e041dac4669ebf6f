package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.support.GridFiles;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** Serves two parcels of two metres, where 118.25 W 34.05 N on NAD27 lies by PROJ and by a grid. */
class DatumShiftTest {
  private static final double HALF_SIDE = 1e-5;

  @TempDir private static Path folder;
  private static Path store;

  @BeforeAll
  static void load() throws Exception {
    SimpleFeatureType type = Layers.type("parcels", DefaultGeographicCRS.WGS84).buildFeatureType();
    double x = -118.25 + GridFiles.east(-118.25, 34.05) / 3600;
    double y = 34.05 + GridFiles.north(-118.25, 34.05) / 3600;
    store =
        Layers.write(
            folder.resolve("parcels.mapdb"),
            List.of(
                Layers.feature(
                    type,
                    "proj",
                    Layers.square(-118.250891 - HALF_SIDE, 34.050007 - HALF_SIDE, 2 * HALF_SIDE)),
                Layers.feature(
                    type, "grid", Layers.square(x - HALF_SIDE, y - HALF_SIDE, 2 * HALF_SIDE))));
  }

  private static Reply locate(TestServer server) throws Exception {
    return server.get("locate", "x=-118.25", "y=34.05", "crs=EPSG:4267");
  }

  private static Reply getFeature(TestServer server) throws Exception {
    return server.getFeature(
        "version=2.0.0",
        "typeNames=parcels",
        "outputFormat=json",
        "srsName=EPSG:4267",
        "cql_filter=INTERSECTS(geom, SRID=4267;POINT(-118.25 34.05))");
  }

  @Test
  void lookupsFiltersAndOutputTakeTheShiftOfThePlace() throws Exception {
    try (TestServer server = new TestServer(store)) {
      assertThat(locate(server).ids()).containsExactly("proj");
      JsonNode shift = locate(server).json().at("/datumShifts/0");
      assertThat(shift.get("description").asText()).contains("EPSG:1175", "7 m");
      assertThat(shift.get("rough").asBoolean()).isTrue();
      assertThat(server.get("locate", "x=1", "y=1", "crs=EPSG:3857").json().has("datumShifts"))
          .isFalse();

      Reply reply = getFeature(server);
      assertThat(reply.ids()).containsExactly("proj");
      assertThat(Layers.geometry(reply.json().at("/features/0/geometry")).getCentroid().getX())
          .isCloseTo(-118.25, within(1e-6));
      assertThat(server.log()).singleElement().asString().startsWith("warning: datum shift: NAD27");
    }
  }

  @Test
  void aGridServesBothToo() throws Exception {
    ServerSettings usual = ServerSettings.DEFAULTS;
    List<String> grids = List.of(GridFiles.nadcon(folder, "conus").toString());
    try (TestServer server =
        new TestServer(
            store,
            new ServerSettings(
                usual.host(),
                0,
                10,
                null,
                usual.timeLimits(),
                usual.grace(),
                List.of(),
                null,
                grids))) {
      assertThat(locate(server).ids()).containsExactly("grid");
      assertThat(getFeature(server).ids()).containsExactly("grid");
    }
  }
}
