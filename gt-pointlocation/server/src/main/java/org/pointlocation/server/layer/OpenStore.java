package org.pointlocation.server.layer;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.store.Locator;

/**
 * One store file, open for reading. Its content cannot change, since a reader keeps writers out. It
 * counts its holders, and the last to close it closes the file.
 */
public final class OpenStore implements AutoCloseable {
  private final PointLocationDataStore store;
  private final List<Locator> locators = new ArrayList<>();
  private final Map<String, ServedLayer> layers = new LinkedHashMap<>();
  private final String edition = UUID.randomUUID().toString();
  private final AtomicInteger holders = new AtomicInteger(1);

  private OpenStore(PointLocationDataStore store) {
    this.store = store;
  }

  /** Opens the file and each of its layers; the caller is the first holder. */
  static OpenStore open(Path file) throws IOException {
    OpenStore opened = new OpenStore(PointLocationDataStore.openReadOnly(file));
    try {
      for (String name : opened.store.getTypeNames()) {
        Locator locator = opened.store.locator(name);
        opened.locators.add(locator);
        opened.layers.put(name, new ServedLayer(opened.store, locator));
      }
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Adds a holder, unless the last one has gone already. */
  boolean tryHold() {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  /** A text that differs for each file served, for use in URLs that a browser may cache. */
  public String edition() {
    return edition;
  }

  /** All layers. */
  public Collection<ServedLayer> layers() {
    return Collections.unmodifiableCollection(layers.values());
  }

  /**
   * The layer that a client means in the named parameter: by its name or XML name with any prefix,
   * or the only layer if the reference is null.
   */
  public ServedLayer layer(@Nullable String reference, String parameter) {
    if (reference == null) {
      if (layers.size() != 1) {
        throw RequestException.missing(parameter);
      }
      return layers.values().iterator().next();
    }
    String local = XmlNames.withoutPrefix(reference);
    ServedLayer layer = layers.getOrDefault(reference, layers.get(local));
    if (layer == null) {
      layer = layers.get(XmlNames.decode(local));
    }
    if (layer == null) {
      throw invalid(
          parameter,
          "There is no layer %s. The store has: %s."
              .formatted(quote(reference), String.join(", ", layers.keySet())));
    }
    return layer;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      locators.forEach(Locator::close);
      store.dispose();
    }
  }
}
