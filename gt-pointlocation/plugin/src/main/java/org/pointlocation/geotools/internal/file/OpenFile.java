package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.pointlocation.internal.layer.Store;

/**
 * A store that stays open until its last holder has closed it, so that a transaction can outlive
 * the data store that began it. Whoever opens or retains it closes it once.
 */
public final class OpenFile implements AutoCloseable {
  private final Store store;
  private final FileCoordinator shared;
  private final AtomicInteger holders = new AtomicInteger(1);

  OpenFile(Path path, boolean writable) throws IOException {
    store = Store.open(path, writable);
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
