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
import org.pointlocation.server.crs.ShiftSettings;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.store.Locator;

/**
 * A store file's layers as of one commit, open for reading. It counts its holders. The last to
 * close it lets go of the commit, and of the file unless a later commit is being served from that.
 */
public final class OpenStore implements AutoCloseable {
  /** Another process may remove or replace a layer while it is being opened. */
  private static final int ATTEMPTS = 3;

  private final PointLocationDataStore store;
  private final ShiftSettings shifts;
  private final List<Locator> locators = new ArrayList<>();
  private final Map<String, ServedLayer> layers = new LinkedHashMap<>();
  private final String edition = UUID.randomUUID().toString();
  private final AtomicInteger holders = new AtomicInteger(1);

  /** How many of the file's commits are being served, this one among them. */
  private final AtomicInteger commits;

  private OpenStore(PointLocationDataStore store, AtomicInteger commits, ShiftSettings shifts) {
    this.shifts = shifts;
    this.store = store;
    this.commits = commits;
    commits.incrementAndGet();
  }

  /** Opens the file and each of its layers; the caller is the first holder. */
  static OpenStore open(Path file, ShiftSettings shifts) throws IOException {
    try (OpenStore empty =
        new OpenStore(PointLocationDataStore.openReadOnly(file), new AtomicInteger(), shifts)) {
      return empty.latest();
    }
  }

  /** The same file's last commit. The caller holds this one, and is the first holder of that. */
  OpenStore latest() throws IOException {
    for (int attempt = 1; ; attempt++) {
      OpenStore next = new OpenStore(store, commits, shifts);
      try {
        next.locators.addAll(store.locators(List.of(store.getTypeNames())));
        for (Locator locator : next.locators) {
          String name = locator.layerName();
          next.layers.put(name, new ServedLayer(store, locator, layers.get(name), shifts));
        }
        return next;
      } catch (IOException | RuntimeException e) {
        next.close();
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Whether the file has had no commit since this was opened. The caller holds it. */
  boolean isCurrent() throws IOException {
    return locators.isEmpty() ? store.getTypeNames().length == 0 : locators.get(0).isCurrent();
  }

  /** Adds a holder, unless the last one has gone already. */
  boolean tryHold() {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  /** A text that differs for each commit served, for use in URLs that a browser may cache. */
  public String edition() {
    return edition;
  }

  /** The number of the file's last commit, which the next request will be answered from. */
  public long commit() throws IOException {
    return store.lastCommit();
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
      if (commits.decrementAndGet() == 0) {
        store.dispose();
      }
    }
  }
}
