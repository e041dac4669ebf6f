package org.pointlocation.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.datum.Grids;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.TestServer;
import org.pointlocation.store.Locator;

class SwapTest {
  @TempDir private Path folder;
  private Path live;

  @BeforeEach
  void createStore() throws IOException {
    live = folder.resolve("live.db");
    replaceWith("old ");
  }

  private void replaceWith(String label) throws IOException {
    Path next = Layers.write(folder.resolve("next.db"), Layers.grid("grid", null, 0, 0, 2, label));
    Files.move(next, live, ATOMIC_MOVE);
  }

  private static String name(TestServer server) throws Exception {
    return server.get("locate?x=0.5&y=0.5").json().at("/features/0/properties/name").asText();
  }

  @Test
  void theNextRequestUsesTheNewFile() throws Exception {
    try (TestServer server = new TestServer(live)) {
      assertThat(name(server)).isEqualTo("old 0_0");
      for (String label : List.of("new ", "newer ")) {
        replaceWith(label);
        assertThat(server.getFeature("count=1").texts("name")).containsExactly(label + "0_0");
        assertThat(name(server)).isEqualTo(label + "0_0");
      }
      assertThat(server.log()).hasSize(2).allMatch(line -> line.startsWith("Serving the new"));
    }
  }

  @Test
  void aRequestUnderWayKeepsItsFileAndThenReleasesIt() throws Exception {
    List<String> log = new ArrayList<>();
    try (FollowedStore stores = new FollowedStore(live, Grids.NONE, log::add)) {
      Locator old;
      try (OpenStore underWay = stores.hold()) {
        old = underWay.layer(null, "layer").locator();
        replaceWith("new ");
        try (OpenStore later = stores.hold()) {
          assertThat(later.layer(null, "layer").locator().attribute(old.locate(0.5, 0.5), "name"))
              .isEqualTo("new 0_0");
        }
        assertThat(old.attribute(old.locate(0.5, 0.5), "name")).isEqualTo("old 0_0");
        assertThat(underWay.layer(null, "layer").source().getFeatures().toArray()).hasSize(4);
      }
      assertThatThrownBy(() -> old.locate(0.5, 0.5)).hasMessageContaining("closed");
    }
  }

  @Test
  void aBadOrMissingReplacementLeavesTheOldFileInService() throws Exception {
    try (TestServer server = new TestServer(live)) {
      for (String content : List.of("not a store", "")) {
        Files.move(Files.writeString(folder.resolve("bad.db"), content), live, ATOMIC_MOVE);
        assertThat(List.of(name(server), name(server))).containsOnly("old 0_0");
      }
      Files.delete(live);
      assertThat(name(server)).isEqualTo("old 0_0");
      assertThat(server.log()).hasSize(3).allMatch(line -> line.startsWith("Still serving"));
      replaceWith("new ");
      assertThat(name(server)).isEqualTo("new 0_0");
    }
  }
}
