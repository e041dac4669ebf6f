package org.pointlocation.benchmark.measure;

import java.util.List;

/** Brings a worker's heap into the state of a server's that has run for a while. */
final class Heap {
  private static final int YOUNG_MEBIBYTES = 512;

  /** A young generation of fixed size in a heap of fixed size keeps to the same pages. */
  static final List<String> OPTIONS = List.of("-Xms6g", "-Xmx6g", "-Xmn" + YOUNG_MEBIBYTES + "m");

  private static final int PIECES_PER_MEBIBYTE = 32;

  /** Keeps the compiler from dropping the allocations. */
  @SuppressWarnings("UnusedVariable")
  private static volatile byte[] garbage = {};

  private Heap() {}

  /**
   * Writes to the pages that new objects get. Otherwise whatever allocates would be timed by the
   * operating system's page faults, the more so the less its load had allocated.
   */
  static void touch() {
    System.gc();
    for (int piece = 0; piece < 2 * YOUNG_MEBIBYTES * PIECES_PER_MEBIBYTE; piece++) {
      garbage = new byte[(1 << 20) / PIECES_PER_MEBIBYTE];
    }
  }
}
