package org.pointlocation.internal.layer.face;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Points in the order of a Z curve, in which each lookup finds its blocks in the processor's cache,
 * and often its leaf open. Ordering takes linear time, and 36 bytes of heap for each point.
 */
final class PointBatch {
  /** Three passes of a radix sort order 15 bits of x and of y. */
  private static final int DIGIT_BITS = 10;

  private static final int DIGITS = 3;

  /** Fewer points than this share too few blocks to repay the sort. */
  private static final int FEWEST = 256;

  final double[] xs;
  final double[] ys;

  /** Where each point stood in the input. */
  final int[] places;

  /** Orders points. Those outside the extent go with the nearest that are inside. */
  PointBatch(double[] givenXs, double[] givenYs, Envelope extent) {
    places = new int[givenXs.length];
    if (places.length < FEWEST) {
      Arrays.setAll(places, place -> place);
      xs = givenXs;
      ys = givenYs;
      return;
    }
    Envelope box = new Envelope();
    for (int i = 0; i < places.length; i++) {
      if (extent.covers(givenXs[i], givenYs[i])) {
        box.expandToInclude(givenXs[i], givenYs[i]);
      }
    }
    GridFrame curve = GridFrame.over(box, 1 << (DIGITS * DIGIT_BITS / 2));
    long[] keys = new long[places.length];
    Arrays.setAll(keys, i -> curve.zOrder(givenXs[i], givenYs[i]) << Integer.SIZE | i);
    long[] sorted = sorted(keys);
    xs = new double[places.length];
    ys = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = (int) sorted[i];
      xs[i] = givenXs[places[i]];
      ys[i] = givenYs[places[i]];
    }
  }

  /** Sorts by the high halves, and uses the given array as scratch. */
  private static long[] sorted(long[] keys) {
    long[] from = keys;
    long[] to = new long[keys.length];
    int mask = (1 << DIGIT_BITS) - 1;
    for (int digit = 0; digit < DIGITS; digit++) {
      int shift = Integer.SIZE + digit * DIGIT_BITS;
      int[] starts = new int[mask + 2];
      for (long key : from) {
        starts[((int) (key >>> shift) & mask) + 1]++;
      }
      for (int value = 0; value < mask; value++) {
        starts[value + 1] += starts[value];
      }
      for (long key : from) {
        to[starts[(int) (key >>> shift) & mask]++] = key;
      }
      long[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }
}
