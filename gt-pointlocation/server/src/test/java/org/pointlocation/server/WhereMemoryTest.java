package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.server.datum.Grids;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.operations.Metrics;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.TestServer;

/** What the {@code where} of {@code /locate} remembers counts against a pretended heap. */
@Timeout(Patience.TEST_SECONDS)
class WhereMemoryTest {
  /** Its quarter for long answers holds that of the batch, with 12 KB to spare. */
  private static final int HEAP_BYTES = 4 * 390 * 1024;

  private static final String BATCH = Collections.nCopies(2000, "[0.5,0.5]").toString();

  @TempDir private Path folder;

  @Test
  void aLongAnswerKeepsItsFilter() throws Exception {
    Path store = Layers.write(folder.resolve("grid.db"), Layers.grid("grid", null, 0, 0, 50, ""));
    assertThat(post(store, "").status()).isEqualTo(200);
    assertThat(post(store, "where=number%3C9").status()).isEqualTo(503);
  }

  @Test
  void aFilterOnSeveralLayersNeedsMemoryForEach() throws Exception {
    Path store = folder.resolve("grids.db");
    for (String name : List.of("a", "b")) {
      Layers.write(store, Layers.grid(name, null, 0, 0, 2, ""));
    }
    String where = "&where=name%3D%27" + "a".repeat(20_000) + "%27";
    assertThat(post(store, "layer=a&layer=b" + where).text()).contains("needs more memory");
  }

  private static Reply post(Path store, String query) throws Exception {
    try (FollowedStore stores = new FollowedStore(store, Grids.NONE, line -> {});
        BareServer server = new BareServer(HEAP_BYTES, router(stores))) {
      return TestServer.send(
          HttpRequest.newBuilder(server.url().resolve("/locate?" + query))
              .POST(HttpRequest.BodyPublishers.ofString(BATCH)));
    }
  }

  private static Router router(FollowedStore stores) {
    Metrics metrics = new Metrics(Router.PATHS, stores, () -> 0);
    return new Router(stores, ServerSettings.DEFAULTS, true, metrics, line -> {});
  }
}
