package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import org.pointlocation.store.StoreException;

/** Reports the index's unchecked failures as the {@link IOException}s that GeoTools expects. */
public final class Checked {
  private Checked() {}

  /** Work that has a result. */
  @FunctionalInterface
  public interface Call<T> {
    T call() throws IOException;
  }

  /** Work that has none. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException;
  }

  public static <T> T call(Call<T> work) throws IOException {
    try {
      return work.call();
    } catch (StoreException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  public static void run(Action work) throws IOException {
    try {
      work.run();
    } catch (StoreException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
