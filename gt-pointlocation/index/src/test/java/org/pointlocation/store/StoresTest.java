package org.pointlocation.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.TestLayers;

class StoresTest {
  private static final int SQUARES = 300;

  private Path file;

  @BeforeEach
  void createStore(@TempDir Path folder) {
    file = folder.resolve("row.db");
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "row", SQUARES);
    }
  }

  @Test
  void aLocatorAnswersFromTheOnlyLayer() {
    try (Locator locator = Stores.openLocator(file, null)) {
      int feature = locator.locate(2, 0.5);
      assertThat(locator.id(feature)).isEqualTo("3");
      assertThat(locator.attributeNames()).containsExactly("name", "number");
      assertThat(locator.attributes(feature)).containsExactly("square 2", 2);
      assertThat(locator.attribute(feature, "number")).isEqualTo(2);
      assertThat(locator.geometry(feature).getCentroid().toText()).isEqualTo("POINT (2.5 0.5)");
      assertThat(locator.crsCode()).isEqualTo("EPSG:2056");
      assertThat(locator.isNorthFirst()).isFalse();
      assertThat(locator.locateAll(2, 0.5, Boundary.ALL)).containsExactly(1, 2);
      assertThat(locator.locateAll(2, 0.5, Boundary.NONE)).isEmpty();
      assertThat(locator.locate(new double[] {0.5, -1, Double.NaN}, new double[] {0.5, 0, 0}))
          .containsExactly(0, Locator.NO_FEATURE, Locator.NO_FEATURE);
      assertThat(locator.blocksTouched(2.5, 0.5, Boundary.ONE)).isBetween(1, 5);
      assertThatThrownBy(() -> locator.attribute(feature, "nmae"))
          .hasMessage("Layer 'row' has no attribute 'nmae'; it has [name, number]");
      assertThatThrownBy(() -> locator.id(Locator.NO_FEATURE))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void oneOfSeveralLayersMustBeNamed() {
    try (Store store = Store.open(file, true)) {
      TestLayers.createRow(store, "other", 1);
    }
    assertThat(Stores.layerNames(file)).containsExactly("row", "other");
    assertThatThrownBy(() -> Stores.openLocator(file, null))
        .hasMessage(file + " has several layers; name one of: row, other");
    assertThatThrownBy(() -> Stores.openLocator(file, "rows"))
        .hasMessage(file + " has no layer 'rows'; name one of: row, other");
  }

  @Test
  void aLocatorKeepsItsCommitUntilItIsClosed() {
    try (Store store = Store.open(file, true)) {
      Locator locator = store.locator("row");
      assertThat(locator.isCurrent()).isTrue();
      replaceRow(store, 1);
      replaceRow(store, 200);
      assertThat(locator.isCurrent()).isFalse();
      assertThat(locator.locate(250.5, 0.5)).isEqualTo(250);
      locator.close();
      locator.close();
      assertThatThrownBy(() -> locator.locate(0.5, 0.5)).hasMessageContaining("is closed");
    }
  }

  @Test
  void layersAreOpenedOnceForEachCommit() {
    try (Store store = Store.open(file, true)) {
      StoreSnapshot first = store.snapshot();
      var layer = first.layer("row");
      first.close();
      store.write().close();
      try (StoreSnapshot second = store.snapshot()) {
        assertThat(second.layer("row")).isSameAs(layer);
        assertThat(layer.locate(7.5, 0.5)).isEqualTo(7);
      }
    }
  }

  @Test
  void aLookupThatRacesWithCloseIsRightOrFails() throws InterruptedException {
    try (Store store = Store.open(file, true)) {
      for (int round = 0; round < 10; round++) {
        Locator locator = store.locator("row");
        CountDownLatch started = new CountDownLatch(1);
        CompletableFuture<Void> reader =
            CompletableFuture.runAsync(
                () -> {
                  for (int i = 0; ; i = (i + 1) % SQUARES) {
                    started.countDown();
                    assertThat(locator.attribute(locator.locate(i + 0.5, 0.5), "number"))
                        .isEqualTo(i);
                  }
                });
        started.await();
        locator.close();
        replaceRow(store, SQUARES);
        assertThatThrownBy(reader::join).cause().hasMessage("The locator of layer 'row' is closed");
      }
    }
  }

  private static void replaceRow(Store store, int squares) {
    try (StoreWriter writer = store.write()) {
      writer.removeLayer("row");
      writer.commit();
    }
    TestLayers.createRow(store, "row", squares);
  }
}
