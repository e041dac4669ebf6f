package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.StoredView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.store.EditCounts;
import org.pointlocation.store.StoreException;

/**
 * One data store's use of its file. Threads may share it.
 *
 * <p>GeoServer disposes a store without waiting for the requests that use it. So feature sources
 * that were handed out earlier keep working: after {@link #dispose}, each of their calls opens the
 * file for as long as it needs it.
 */
public final class Connection {
  private final Path path;
  private final boolean writable;
  private final @Nullable Duration writeWait;
  private final OpenFile file;
  private final AtomicBoolean disposed = new AtomicBoolean();
  private final AtomicReference<EditCounts> editCounts = new AtomicReference<>(EditCounts.NONE);

  public Connection(Path path, boolean writable, @Nullable Duration writeWait) throws IOException {
    this.path = path.toAbsolutePath();
    this.writable = writable;
    this.writeWait = writeWait;
    file = Checked.call(() -> new OpenFile(path, writable, writeWait));
  }

  public Path path() {
    return path;
  }

  public boolean isWritable() {
    return writable;
  }

  public FileCoordinator shared() {
    return file.shared();
  }

  /** The file, for the caller to close. */
  public OpenFile hold() throws IOException {
    if (file.retain()) {
      return file;
    }
    if (!Files.exists(path)) {
      throw new IOException(path + " was removed after its store was disposed");
    }
    return new OpenFile(path, writable, writeWait);
  }

  /** The last commit, for the caller to close. */
  public StoreSnapshot snapshot() throws IOException {
    // Holding the file is a write to shared memory, which queries on several cores can do without.
    try {
      if (!disposed.get()) {
        return file.store().snapshot();
      }
    } catch (StoreException | IllegalStateException e) {
      if (!disposed.get()) {
        throw e;
      }
    }
    try (OpenFile held = hold()) {
      return held.store().snapshot();
    }
  }

  /** Reads from a layer in the last commit. */
  public <T> T fromLayer(String typeName, Function<Layer, T> read) throws IOException {
    return fromLastCommit(snapshot -> read.apply(layer(snapshot, typeName)));
  }

  /** Reads from the last commit, unless the store has been disposed. */
  public <T> T fromLastCommit(Reading<T> reading) throws IOException {
    requireOpen();
    return Checked.call(
        () -> {
          try (StoreSnapshot snapshot = snapshot()) {
            return snapshot.read(() -> reading.from(snapshot));
          }
        });
  }

  /** Work on a snapshot that is closed afterwards. */
  public interface Reading<T> {
    T from(StoreSnapshot snapshot) throws IOException;
  }

  /** Fails if the store has been disposed, or its file cut short since it was opened. */
  public void requireUncut() throws IOException {
    requireOpen();
    try (OpenFile held = hold()) {
      Checked.run(() -> held.store().requireUncut());
    }
  }

  /** A layer in the last commit, for the caller to close. */
  public StoredView view(LayerType type) throws IOException {
    StoreSnapshot snapshot = snapshot();
    try {
      return new StoredView(snapshot, layer(snapshot, type));
    } catch (IOException | RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }

  public Layer layer(StoreSnapshot snapshot, String name) throws IOException {
    Layer layer = snapshot.layer(name);
    if (layer == null) {
      throw new IOException(
          path + " has no layer '" + name + "'; its layers are " + snapshot.layerNames());
    }
    return layer;
  }

  /** The layer that a feature source was made for, unless it has gone or has another schema. */
  public Layer layer(StoreSnapshot snapshot, LayerType type) throws IOException {
    Layer layer = layer(snapshot, type.name());
    if (!type.describes(layer.schema())) {
      throw new IOException(
          "Layer '" + type.name() + "' now has another schema; get its feature source again");
    }
    return layer;
  }

  public EditCounts editCounts() {
    return Objects.requireNonNull(editCounts.get());
  }

  /** Adds a commit to {@link #editCounts}. */
  public void count(EditCounts commit) {
    editCounts.accumulateAndGet(commit, EditCounts::plus);
  }

  public void requireOpen() throws IOException {
    if (disposed.get()) {
      throw new IOException("The store " + path + " has been disposed");
    }
  }

  public void requireWritable() throws IOException {
    requireOpen();
    if (!writable) {
      throw new IOException("The store " + path + " is open read-only");
    }
  }

  /** Lets go of the file. It may be called more than once. */
  public void dispose() {
    if (!disposed.getAndSet(true)) {
      file.close();
    }
  }
}
