package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.storage.mapdb.Disk;

/**
 * A store that stays open until its last holder has closed it, so that a transaction can outlive
 * the data store that began it. Whoever opens or retains it closes it once.
 */
public final class OpenFile implements AutoCloseable {
  private final Store store;
  private final FileCoordinator shared;
  private final CommitQueue commitQueue = new CommitQueue();
  private final AtomicInteger holders = new AtomicInteger(1);

  OpenFile(Path path, boolean writable, @Nullable Duration writeWait) throws IOException {
    store = Store.open(Disk.SYSTEM, path, writable, writeWait);
    try {
      shared = FileCoordinator.acquire(path);
    } catch (IOException e) {
      store.close();
      throw new IOException("Cannot open " + path + ": " + e, e);
    }
  }

  public Store store() {
    return store;
  }

  public FileCoordinator shared() {
    return shared;
  }

  /**
   * The commits that wait to write through this opening. A later one of the same path has its own,
   * since the path may name another file by then.
   */
  public CommitQueue commitQueue() {
    return commitQueue;
  }

  /**
   * A number that no commit and no other transaction, in any process, has generated for a layer.
   */
  public long nextId(Layer layer) {
    return shared.nextId(layer, least -> store.claimId(layer, least));
  }

  /** Adds a holder, unless the file is closed already. */
  public boolean retain() {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      try {
        store.close();
      } finally {
        shared.release();
      }
    }
  }
}
