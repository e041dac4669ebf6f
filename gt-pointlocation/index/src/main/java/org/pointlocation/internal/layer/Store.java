package org.pointlocation.internal.layer;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.FormatUpgrade;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.store.Locator;

/**
 * Named layers in one block store, with one writer at a time and any number of readers. Threads may
 * share it. Failures are {@link org.pointlocation.store.StoreException}s.
 */
public final class Store implements AutoCloseable {
  private volatile BlockStore blocks;
  private boolean closed;
  private @Nullable SharedCommit latest;

  /** Takes over the blocks, and closes them when it is closed. */
  public Store(BlockStore blocks) {
    this.blocks = blocks;
  }

  /**
   * Opens a file. If writable, a missing or empty file becomes a new store, and one of an earlier
   * format is upgraded.
   */
  public static Store open(Path file, boolean writable) {
    return open(Disk.SYSTEM, file, writable, null);
  }

  /** Opens a file on any disk, with a {@linkplain MapDbBlockStore#setWriteWait write wait}. */
  public static Store open(Disk disk, Path file, boolean writable, @Nullable Duration writeWait) {
    MapDbBlockStore blocks = FormatUpgrade.open(disk, file, writable, Rebuild::copyLayers);
    blocks.setWriteWait(writeWait);
    return new Store(blocks);
  }

  /** The last commit, which stays readable until the snapshot is closed. It is cheap to take. */
  public synchronized StoreSnapshot snapshot() {
    BlockStore upgraded = closed ? null : FormatUpgrade.successorOf(blocks);
    if (upgraded != null) {
      // A reader goes on seeing what the writers in its process commit.
      blocks.close();
      blocks = upgraded;
      latest = null;
    }
    BlockStore.Snapshot fresh = blocks.snapshot();
    if (latest == null || latest.number() != fresh.commit()) {
      latest = new SharedCommit(fresh);
    }
    latest.pin(fresh);
    return new StoreSnapshot(blocks, latest);
  }

  /** As {@link StoreSnapshot#locator}, on the last commit. */
  public Locator locator(String layer) {
    try (StoreSnapshot snapshot = snapshot()) {
      return snapshot.locator(layer);
    }
  }

  /** Starts a transaction, waiting for the one under way to end. */
  public StoreWriter write() {
    return new StoreWriter(blocks.begin(), blocks.scratchFolder());
  }

  /** As {@link BlockStore#requireUncut}. */
  public void requireUncut() {
    blocks.requireUncut();
  }

  public long lastCommit() {
    return blocks.lastCommit();
  }

  /**
   * A number for a new feature's id, at least {@code least}, that no other process has been given.
   */
  public long claimId(Layer layer, long least) {
    return blocks.nextInSequence(layer.incarnation(), least);
  }

  public Path scratchFolder() {
    return blocks.scratchFolder();
  }

  public BlockStore.Transfers transfers() {
    return blocks.transfers();
  }

  /** Releases the store. Open snapshots, locators and writers stay usable until they are closed. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      // Lets the collector find out whether a snapshot of it was dropped unclosed.
      latest = null;
    }
    blocks.close();
  }
}
