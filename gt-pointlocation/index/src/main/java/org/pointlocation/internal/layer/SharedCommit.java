package org.pointlocation.internal.layer;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.store.StoreException;

/**
 * One commit's opened layers, shared by all who read that commit.
 *
 * <p>The layers read through this object, which holds a snapshot only while someone has it pinned.
 * So they stay open from one query to the next, yet an idle store keeps no blocks from being
 * reused. Structures must therefore not keep block content from one operation to the next.
 */
final class SharedCommit implements BlockReader {
  private final long number;
  private final int root;
  private final int blockSize;
  private final Map<String, Layer> layers = new ConcurrentHashMap<>();
  private volatile @Nullable Catalog catalog;
  private volatile BlockStore.@Nullable Snapshot snapshot;
  private int pins;

  SharedCommit(BlockStore.Snapshot first) {
    this.number = first.commit();
    this.root = first.root();
    this.blockSize = first.blockSize();
  }

  long number() {
    return number;
  }

  /** Pins the commit, taking over a fresh snapshot of it. */
  synchronized void pin(BlockStore.Snapshot fresh) {
    if (pins++ == 0) {
      snapshot = fresh;
    } else {
      fresh.close();
    }
  }

  /** Adds to a pin that the caller holds. */
  synchronized void pinAgain() {
    snapshot();
    pins++;
  }

  synchronized void unpin() {
    if (--pins == 0) {
      BlockStore.Snapshot held = snapshot();
      snapshot = null;
      held.close();
    }
  }

  /** The catalog, or null if the store has never had a layer. */
  @Nullable Catalog catalog() {
    Catalog read = catalog;
    if (read == null && root != NONE) {
      read = new Catalog(this, root);
      catalog = read;
    }
    return read;
  }

  Map<String, Catalog.Entry> entries() {
    Catalog read = catalog();
    return read == null ? Map.of() : read.entries();
  }

  @Nullable Layer layer(String name) {
    Catalog.Entry entry = entries().get(name);
    return entry == null ? null : layers.computeIfAbsent(name, key -> new Layer(this, entry));
  }

  BlockStore.Snapshot snapshot() {
    BlockStore.Snapshot held = snapshot;
    if (held == null) {
      throw new StoreException("The snapshot is closed");
    }
    return held;
  }

  @Override
  public int blockSize() {
    return blockSize;
  }

  @Override
  public void view(int block, BlockView view) {
    snapshot().view(block, view);
  }
}
