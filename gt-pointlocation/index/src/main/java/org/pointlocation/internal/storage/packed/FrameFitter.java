package org.pointlocation.internal.storage.packed;

/**
 * Finds the narrowest {@link Frame} for the doubles that it is given, in constant time for each.
 * The frame depends on the set alone, not on its order, and no subset needs a wider one. Any double
 * will do: NaN, an infinity or -0.0 only rules out a decimal frame.
 */
public final class FrameFitter {
  /**
   * Up to here, the rounding of a product with a power of ten cannot change the nearest integer.
   */
  private static final long MOST_SCALED = 1L << 50;

  private static final int NOT_DECIMAL = Frame.MOST_DIGITS + 1;

  private boolean empty;
  private long firstBits;
  private long leastBits;
  private long greatestBits;

  /** The bits in which any two values differ. */
  private long differing;

  /** The fewest decimals that all values have, and their range when scaled by those. */
  private int digits;

  private long leastScaled;
  private long greatestScaled;

  public FrameFitter() {
    clear();
  }

  /** Forgets all values. */
  public void clear() {
    empty = true;
    firstBits = 0;
    leastBits = 0;
    greatestBits = 0;
    differing = 0;
    digits = 0;
    leastScaled = 0;
    greatestScaled = 0;
  }

  public void include(double value) {
    long bits = Double.doubleToRawLongBits(value);
    if (empty) {
      firstBits = bits;
      leastBits = bits;
      greatestBits = bits;
    }
    leastBits = Math.min(leastBits, bits);
    greatestBits = Math.max(greatestBits, bits);
    differing |= bits ^ firstBits;
    if (digits != NOT_DECIMAL) {
      includeDecimal(value, bits);
    }
    empty = false;
  }

  /** The width of {@link #frame}. */
  public int width() {
    return digits == NOT_DECIMAL ? binaryWidth() : Math.min(binaryWidth(), decimalWidth());
  }

  public Frame frame() {
    return digits != NOT_DECIMAL && decimalWidth() < binaryWidth()
        ? Frame.decimal(decimalWidth(), digits, leastScaled)
        : Frame.binary(binaryWidth(), shift(), leastBits);
  }

  /** Adds decimals until the value fits. The earlier values keep fitting: their quotient stays. */
  private void includeDecimal(double value, long bits) {
    for (; digits != NOT_DECIMAL; digits++, leastScaled *= 10, greatestScaled *= 10) {
      long scaled = Frame.scaled(value, digits);
      if (Math.min(scaled, leastScaled) < -MOST_SCALED
          || Math.max(scaled, greatestScaled) > MOST_SCALED) {
        digits = NOT_DECIMAL;
        return;
      }
      if (Double.doubleToRawLongBits(Frame.unscaled(scaled, digits)) == bits) {
        leastScaled = empty ? scaled : Math.min(leastScaled, scaled);
        greatestScaled = empty ? scaled : Math.max(greatestScaled, scaled);
        return;
      }
    }
  }

  private int shift() {
    return Long.numberOfTrailingZeros(differing) % Long.SIZE;
  }

  private int binaryWidth() {
    return Bits.widthFor((greatestBits - leastBits) >>> shift());
  }

  private int decimalWidth() {
    return Bits.widthFor(greatestScaled - leastScaled);
  }
}
