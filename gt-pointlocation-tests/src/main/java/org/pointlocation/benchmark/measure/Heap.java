package org.pointlocation.benchmark.measure;

import java.util.Arrays;

/** Brings a worker's heap into the state of a server's that has run for a while. */
final class Heap {
  private static final int PIECE_BYTES = 1 << 18;

  /** What is left free, so that the collector has no reason to grow the heap. */
  private static final long RESERVE_BYTES = 200 << 20;

  private Heap() {}

  /**
   * Writes to nearly all free pages. Otherwise whatever allocates would be timed by the operating
   * system's page faults, the more so the less its load had allocated.
   */
  static void touch() {
    System.gc();
    int pieces =
        (int) (Math.max(0, Runtime.getRuntime().freeMemory() - RESERVE_BYTES) / PIECE_BYTES);
    Arrays.setAll(new byte[pieces][], piece -> new byte[PIECE_BYTES]);
    System.gc();
  }
}
