package org.pointlocation.internal.layer.cell;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Collects tags. A tag is a ring's key, with a bit in its lowest four for each quadrant in which it
 * flips the ring's parity. Two flips cancel. A set of rings is an ascending array of keys.
 */
final class Tags {
  static final int EVERY_QUADRANT = (1 << Cell.QUADRANTS) - 1;
  static final long[] NONE = {};

  private final LongArrayList flips = new LongArrayList();

  static long ringOf(long tag) {
    return tag & ~EVERY_QUADRANT;
  }

  /** The rings whose tags flip all of some quadrants, which are given as bits. */
  static long[] rings(long[] tags, int quadrants) {
    long[] rings = new long[tags.length];
    int count = 0;
    for (long tag : tags) {
      if ((tag & quadrants) == quadrants) {
        rings[count++] = ringOf(tag);
      }
    }
    return Arrays.copyOf(rings, count);
  }

  /** The rings that are in an odd number of the sets. */
  static long[] xor(long[]... sets) {
    Tags all = new Tags();
    for (long[] rings : sets) {
      all.flip(rings, 1);
    }
    return rings(all.toArray(), 1);
  }

  Tags flip(long ring, int quadrants) {
    if (quadrants != 0) {
      flips.add(ring | quadrants);
    }
    return this;
  }

  Tags flip(long[] rings, int quadrants) {
    for (long ring : rings) {
      flip(ring, quadrants);
    }
    return this;
  }

  Tags addAll(long[] tags) {
    flips.addAll(tags);
    return this;
  }

  /** One tag for each ring that is left flipped anywhere, in ascending order. */
  long[] toArray() {
    long[] tags = flips.toArray();
    Arrays.sort(tags);
    int count = 0;
    for (int at = 0; at < tags.length; ) {
      long ring = ringOf(tags[at]);
      long quadrants = 0;
      for (; at < tags.length && ringOf(tags[at]) == ring; at++) {
        quadrants ^= tags[at] & EVERY_QUADRANT;
      }
      if (quadrants != 0) {
        tags[count++] = ring | quadrants;
      }
    }
    return Arrays.copyOf(tags, count);
  }
}
