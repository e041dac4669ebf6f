package org.pointlocation.benchmark.measure;

import java.util.List;

/** Brings a worker's heap into the state of a server's that has run for a while. */
final class Heap {
  private static final int YOUNG_MEBIBYTES = 512;

  /** The share of the data below which the heap shrinks no further, to 1.5 GiB. */
  private static final double SMALLEST_SCALE = 0.25;

  private static final int PIECES_PER_MEBIBYTE = 32;

  /** Keeps the compiler from dropping the allocations. */
  @SuppressWarnings("UnusedVariable")
  private static volatile byte[] garbage = {};

  private Heap() {}

  /**
   * A young generation of fixed size in a heap of fixed size keeps to the same pages. A run on a
   * share of the data gets that share of 6 GiB, so that it starts on a small machine too.
   */
  static List<String> options(double scale) {
    long mebibytes = Math.round(6 * 1024 * Math.max(SMALLEST_SCALE, Math.min(1, scale)));
    return List.of(
        "-Xms" + mebibytes + "m", "-Xmx" + mebibytes + "m", "-Xmn" + YOUNG_MEBIBYTES + "m");
  }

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
