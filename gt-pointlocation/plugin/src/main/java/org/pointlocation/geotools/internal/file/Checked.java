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

  /**
   * Runs work for a method that cannot declare its {@link IOException}, and throws that as it is.
   */
  public static void runUndeclared(Action work) {
    try {
      work.run();
    } catch (IOException e) {
      Checked.<RuntimeException>rethrow(e);
    }
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <E extends Exception> void rethrow(Exception failure) throws E {
    throw (E) failure;
  }

  public static void run(Action work) throws IOException {
    try {
      work.run();
    } catch (StoreException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
