package org.pointlocation.cli.layer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.store.Stores;

/**
 * Works out which layer a command means from {@code --layer} and the store's layers. It loads no
 * GeoTools class, so that {@code locate} starts quickly.
 */
public final class LayerNames {
  private LayerNames() {}

  /** The name of a layer that is imported without {@code --layer}. */
  static String ofSource(String sourceName) {
    return sourceName.replaceAll("[.:\\s]", "_");
  }

  /** The layer asked for, or the store's only one. */
  public static String choose(Path store, @Nullable String wanted) {
    List<String> names = Stores.layerNames(existing(store));
    if (names.isEmpty()) {
      throw new InputException(store + " has no layers");
    }
    if (wanted == null ? names.size() == 1 : names.contains(wanted)) {
      return wanted == null ? names.get(0) : wanted;
    }
    throw new InputException(
        "%s has %s. Choose one with --layer: %s"
            .formatted(
                store,
                wanted == null ? "several layers" : "no layer " + Messages.quote(wanted),
                String.join(", ", names)));
  }

  /** The store, which must exist: only {@code import} makes one. */
  public static Path existing(Path store) {
    if (!Files.exists(store)) {
      throw new InputException(store + ": no such store. Make one with the import command.");
    }
    return store;
  }
}
