package org.pointlocation.internal.storage.system;

import java.lang.ref.Cleaner;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;

/** Releases what its user dropped without closing it, and logs that once for each kind of thing. */
public final class Leaks {
  static final Cleaner CLEANER = Cleaner.create();
  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private Leaks() {}

  /**
   * Runs {@code release} when {@code owner} has been garbage collected.
   *
   * @param kind how the log names the owner, such as "A locator"
   * @param release returns whether there was anything left to release; it must not refer to the
   *     owner
   */
  public static void watch(Object owner, String kind, BooleanSupplier release) {
    CLEANER.register(
        owner,
        () -> {
          if (release.getAsBoolean() && LOGGED.add(kind)) {
            Logger.getLogger(Leaks.class.getName())
                .warning(
                    kind
                        + " of a point location store was dropped without being closed, and held"
                        + " on to the file until it was garbage collected. This is logged once.");
          }
        });
  }
}
