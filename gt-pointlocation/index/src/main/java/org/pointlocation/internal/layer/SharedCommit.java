package org.pointlocation.internal.layer;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.system.Leaks;
import org.pointlocation.internal.storage.system.ReadMarks;
import org.pointlocation.store.StoreException;

/**
 * One commit's opened layers, shared by all who read that commit.
 *
 * <p>The layers read through this object, which holds a snapshot only while someone has it pinned.
 * So they stay open from one query to the next, yet an idle store keeps no blocks from being
 * reused. Structures must therefore not keep block content from one operation to the next.
 *
 * <p>Pins that were dropped unclosed end when this object is collected, which is after a later
 * commit has been read or the store has been closed. Queries pay nothing for that.
 */
final class SharedCommit implements BlockReader {
  private final long number;
  private final int root;
  private final int blockSize;
  private final Map<String, Layer> layers = new ConcurrentHashMap<>();
  private volatile @Nullable Catalog catalog;
  private volatile BlockStore.@Nullable Snapshot snapshot;
  private final ReadMarks marks;

  /** The same snapshot, where it can be closed once this object has been collected. */
  private final AtomicReference<BlockStore.@Nullable Snapshot> unclosed = new AtomicReference<>();

  private int pins;

  SharedCommit(BlockStore.Snapshot first) {
    this.number = first.commit();
    this.root = first.root();
    this.blockSize = first.blockSize();
    this.marks = first.marks();
    watch(this, unclosed);
  }

  private static void watch(Object owner, AtomicReference<BlockStore.@Nullable Snapshot> unclosed) {
    Leaks.watch(
        owner,
        "An iterator or locator",
        () -> {
          BlockStore.Snapshot left = unclosed.get();
          if (left != null) {
            left.close();
          }
          return left != null;
        });
  }

  /** Starts a read, during which the file stays mapped even if another thread closes it. */
  int[] startRead() {
    return marks.enter();
  }

  /** Ends a read, and fails if its blocks may have been reused meanwhile. */
  void endRead(int[] mark) {
    try {
      // Keeps the block reads from moving past the check.
      VarHandle.acquireFence();
      snapshot().requireIntact();
    } finally {
      ReadMarks.leave(mark);
    }
  }

  long number() {
    return number;
  }

  /** Pins the commit, taking over a fresh snapshot of it. */
  synchronized void pin(BlockStore.Snapshot fresh) {
    if (pins++ == 0) {
      snapshot = fresh;
      unclosed.setRelease(fresh);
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
      unclosed.setRelease(null);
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
