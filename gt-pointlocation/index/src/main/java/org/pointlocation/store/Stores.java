package org.pointlocation.store;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;

/** Reads store files without GeoTools. Failures are {@link StoreException}s. */
public final class Stores {
  private Stores() {}

  /**
   * Opens a file read-only, and keeps it open until the locator is closed.
   *
   * @param layer the layer's name, or null for the store's only layer
   */
  public static Locator openLocator(Path file, @Nullable String layer) {
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      return snapshot.locator(chosen(file, layer, snapshot.layerNames()));
    }
  }

  /** Opens a locator for each of several layers, all on one commit. Each must be closed. */
  public static List<Locator> openLocators(Path file, List<String> layers) {
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      return snapshot.read(
          () -> {
            layers.forEach(layer -> chosen(file, layer, snapshot.layerNames()));
            return snapshot.locators(layers);
          });
    }
  }

  /** The names of a file's layers, in the order in which they were made. */
  public static List<String> layerNames(Path file) {
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      return snapshot.read(snapshot::layerNames);
    }
  }

  private static String chosen(Path file, @Nullable String layer, List<String> names) {
    if (names.isEmpty()) {
      throw new StoreException(file + " has no layers");
    }
    if (layer == null ? names.size() > 1 : !names.contains(layer)) {
      String problem = layer == null ? "several layers" : "no layer '" + layer + "'";
      throw new StoreException(
          file + " has " + problem + "; name one of: " + String.join(", ", names));
    }
    return layer == null ? names.get(0) : layer;
  }
}
