package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotools.api.data.Transaction;
import org.pointlocation.geotools.internal.file.CommitQueue;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.FileCoordinator;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.SchemaChange;
import org.pointlocation.internal.storage.system.Leaks;

/**
 * A snapshot of a file and the edits pending on it, from a transaction's first call to its end.
 *
 * <p>All layers are seen as of one commit, except those created, replaced or altered later, which
 * are seen as of their first use. The draft stays readable until its owner and all its readers have
 * released it.
 */
final class Draft {
  private final Connection connection;
  private final OpenFile file;
  private final EditLog log;
  private final Held held;
  private final List<StoreSnapshot> snapshots = new ArrayList<>();
  private final Map<String, DraftLayer> layers = new LinkedHashMap<>();
  private final AtomicInteger holders = new AtomicInteger(1);

  /** Takes over one hold of the file. The snapshot is taken when the first layer is asked for. */
  Draft(Connection connection, OpenFile file) {
    this.connection = connection;
    this.file = file;
    log = new EditLog(file.store().scratchFolder());
    held = new Held(file, log, snapshots, new AtomicBoolean());
    Leaks.watch(this, "A transaction or feature writer", held::release);
  }

  /** What a draft must give back, also when it is dropped. */
  private record Held(
      OpenFile file, EditLog log, List<StoreSnapshot> snapshots, AtomicBoolean released) {
    boolean release() {
      if (released.getAndSet(true)) {
        return false;
      }
      try (file;
          log) {
        snapshots.forEach(StoreSnapshot::close);
      }
      return true;
    }
  }

  long nextId(Layer layer) {
    return file.nextId(layer);
  }

  FileCoordinator shared() {
    return file.shared();
  }

  /** Waits for the file's write lock. */
  StoreWriter lock() {
    return file.store().write();
  }

  DraftLayer layer(LayerType type) throws IOException {
    DraftLayer known = layers.get(type.name());
    if (known != null && type.describes(known.type().schema())) {
      return known;
    }
    if (known != null && known.isEdited()) {
      throw known.hasNewSchema()
          ? new IOException(
              "This transaction has changed the schema of '"
                  + type.name()
                  + "'; use the feature store that updateSchema returned")
          : LayerCommit.replaced(type.name());
    }
    StoreSnapshot snapshot = snapshotFor(type.name());
    DraftLayer layer =
        new DraftLayer(this, type, connection.layer(snapshot, type), null, snapshot, log);
    layers.put(type.name(), layer);
    return layer;
  }

  /** Lays another schema over a layer that has no pending edits. */
  DraftLayer alter(LayerType current, LayerType next, SchemaChange change) throws IOException {
    DraftLayer old = layer(current);
    if (old.isEdited()) {
      throw new IOException(
          "Cannot change the schema of layer '"
              + current.name()
              + "': this transaction has changed the layer already");
    }
    DraftLayer layer = new DraftLayer(this, next, old.base(), change, old.snapshot(), log);
    layers.put(current.name(), layer);
    return layer;
  }

  /** A layer for a reader, who closes it. */
  LayerView read(LayerType type) throws IOException {
    DraftLayer layer = layer(type);
    holders.incrementAndGet();
    return layer.view();
  }

  List<DraftLayer> editedLayers() {
    return layers.values().stream().filter(DraftLayer::isEdited).toList();
  }

  /** Stores all edits in one commit, or none of them. */
  void commit(Transaction transaction) throws IOException {
    List<DraftLayer> edited = editedLayers();
    if (edited.isEmpty()) {
      return;
    }
    CommitQueue.Ticket ticket = file.commitQueue().enter(new GroupCommit.Waiting(edited));
    StoreWriter writer;
    try {
      writer = lock();
    } catch (RuntimeException | Error e) {
      if (ticket.leave()) {
        return;
      }
      throw e;
    }
    try (writer) {
      if (!ticket.leave()) {
        commit(writer, transaction);
      }
    }
  }

  /** The same, for a caller who holds the write lock. */
  void commit(StoreWriter writer, Transaction transaction) throws IOException {
    List<DraftLayer> edited = editedLayers();
    if (!edited.isEmpty()) {
      new GroupCommit(connection, file).run(edited, writer, transaction);
    }
  }

  void release() {
    if (holders.decrementAndGet() == 0) {
      held.release();
    }
  }

  private StoreSnapshot snapshotFor(String name) {
    for (StoreSnapshot snapshot : snapshots) {
      Layer layer = snapshot.layer(name);
      if (layer != null && !isReplaced(name, layer, snapshot.commit())) {
        return snapshot;
      }
    }
    StoreSnapshot latest = file.store().snapshot();
    snapshots.add(latest);
    return latest;
  }

  private boolean isReplaced(String name, Layer seen, long seenAt) {
    if (file.store().lastCommit() == seenAt) {
      return false;
    }
    try (StoreSnapshot latest = file.store().snapshot()) {
      Layer current = latest.layer(name);
      return current != null && !LayerCommit.isSame(current, seen);
    }
  }
}
