package org.pointlocation.internal.shooter.coloured;

import java.util.function.IntConsumer;

/**
 * A set of colours, numbered from 0 and below {@link #LIMIT}.
 *
 * @param low a bit for each of the first 64 colours
 * @param high a bit for each of the others
 */
public record Colours(long low, long high) {
  public static final int LIMIT = 2 * Long.SIZE;
  public static final Colours NONE = new Colours(0, 0);
  public static final Colours ALL = new Colours(-1, -1);

  public static Colours of(int colour) {
    return interval(colour, colour + 1);
  }

  /** The colours from {@code from} up to but without {@code to}. */
  public static Colours interval(int from, int to) {
    return new Colours(bits(from, to), bits(from - Long.SIZE, to - Long.SIZE));
  }

  /** The part of an interval of bits that falls within one long. */
  private static long bits(int from, int to) {
    return bitsBelow(to) & ~bitsBelow(from);
  }

  private static long bitsBelow(int bit) {
    return bit >= Long.SIZE ? -1 : (1L << Math.max(bit, 0)) - 1;
  }

  public Colours union(Colours other) {
    return new Colours(low | other.low, high | other.high);
  }

  public Colours minus(Colours other) {
    return new Colours(low & ~other.low, high & ~other.high);
  }

  public boolean meets(Colours other) {
    return ((low & other.low) | (high & other.high)) != 0;
  }

  public boolean isEmpty() {
    return (low | high) == 0;
  }

  void forEach(IntConsumer action) {
    for (long left = low; left != 0; left &= left - 1) {
      action.accept(Long.numberOfTrailingZeros(left));
    }
    for (long left = high; left != 0; left &= left - 1) {
      action.accept(Long.SIZE + Long.numberOfTrailingZeros(left));
    }
  }
}
