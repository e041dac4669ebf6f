package org.pointlocation.benchmark.measure;

import java.util.ArrayDeque;
import java.util.Deque;

/** Brings a worker's heap into the state of a server's that has run for a while. */
final class Heap {
  private static final int PIECE_BYTES = 1 << 15;

  /** What is left free, so that no other thread runs out of heap meanwhile. */
  private static final long RESERVE_BYTES = 100 << 20;

  private Heap() {}

  /**
   * Writes to nearly all pages that the heap may have. Otherwise whatever allocates would be timed
   * by the operating system's page faults, the more so the less its load had allocated.
   */
  static void touch() {
    System.gc();
    Deque<byte[]> filling = new ArrayDeque<>();
    while (room() > RESERVE_BYTES) {
      filling.add(new byte[PIECE_BYTES]);
    }
    while (!filling.isEmpty()) {
      filling.remove();
    }
    System.gc();
  }

  private static long room() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
