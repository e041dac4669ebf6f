package org.pointlocation.internal.layer.cell;

/** Hashes whose sums let a check compare two large sets of edges without holding either. */
public final class Fingerprint {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private Fingerprint() {}

  /** A hash of an earlier one and the ordinates of two points. */
  public static long of(long hash, double x1, double y1, double x2, double y2) {
    long mixed = hash;
    for (double value : new double[] {x1, y1, x2, y2}) {
      mixed = of(mixed, Double.doubleToLongBits(value));
    }
    return mixed;
  }

  /** A hash of an earlier one and a number. */
  public static long of(long hash, long value) {
    long mixed = (Long.rotateLeft(hash * MIX, 31) ^ value) * MIX;
    return mixed ^ mixed >>> 29;
  }
}
