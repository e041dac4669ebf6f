package org.pointlocation.internal.storage.packed;

import java.nio.ByteBuffer;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * How a set of doubles is stored: each as an offset from one base, in the same number of {@link
 * Bits}. So any one of them is read in constant time, and comes back in every bit. A {@link
 * FrameFitter} finds the narrowest frame for a set.
 *
 * <ul>
 *   <li>In a <em>binary</em> frame a double's bits are {@code base + (offset << shift)}. Any
 *       doubles fit one. Neighbours share their leading bits, and widened floats 29 trailing ones.
 *   <li>In a <em>decimal</em> frame a double is {@code (base + offset) / 10^digits}, correctly
 *       rounded, which is what parsing a number with so many decimals gives.
 * </ul>
 *
 * <p>It is stored as a u16 form and an i64 base.
 *
 * @param form the offsets' width in the low byte; in the high byte the shift, or 64 plus the digits
 */
public record Frame(int form, long base) {
  public static final int BYTES = Character.BYTES + Long.BYTES;

  /** Doubles as they are. */
  public static final Frame PLAIN = binary(Long.SIZE, 0, 0);

  /** A nanodegree is a tenth of a millimetre. Text with more decimals has usually had them all. */
  static final int MOST_DIGITS = 9;

  private static final int DECIMAL = Long.SIZE;
  private static final int FRACTION_BITS = 52;
  private static final int SLACK = 4;
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  static Frame binary(int width, int shift, long base) {
    return new Frame(shift << Byte.SIZE | width, base);
  }

  static Frame decimal(int width, int digits, long base) {
    return new Frame((DECIMAL + digits) << Byte.SIZE | width, base);
  }

  public static Frame read(BlockView view, int at) {
    return new Frame(formAt(view, at), baseAt(view, at));
  }

  /** The form of a stored frame, for a reader that must not allocate. */
  public static int formAt(BlockView view, int at) {
    return view.getUnsignedShort(at);
  }

  /** The base of a stored frame. */
  public static long baseAt(BlockView view, int at) {
    return view.getLong(at + Character.BYTES);
  }

  public void write(ByteBuffer out) {
    out.putChar((char) form).putLong(base);
  }

  /** The bits of each value, from 1 to 64. */
  public int width() {
    return widthOf(form);
  }

  public static int widthOf(int form) {
    return form & 0xFF;
  }

  /** The value that starts so many bits into a view. */
  public double get(BlockView view, int bit) {
    return get(view, bit, form, base);
  }

  /** A bound on the difference between any two of its values. It may be infinite or NaN. */
  public double span() {
    int scale = form >>> Byte.SIZE;
    if (scale >= DECIMAL) {
      return Math.scalb(1 / POWERS_OF_TEN[scale - DECIMAL], width());
    }
    return width() + scale >= FRACTION_BITS
        ? Double.POSITIVE_INFINITY
        : Math.abs(
            Double.longBitsToDouble(base + (1L << (width() + scale)))
                - Double.longBitsToDouble(base));
  }

  /** False only if none of its values lies in a closed range. It decodes nothing. */
  public boolean mayMeet(double min, double max) {
    int scale = form >>> Byte.SIZE;
    if (scale >= DECIMAL) {
      // The slack outweighs the rounding of the products, for integers of up to 53 bits.
      double power = POWERS_OF_TEN[scale - DECIMAL];
      return base - SLACK <= max * power && base + (1L << width()) + SLACK >= min * power;
    }
    double first = Double.longBitsToDouble(base);
    double span = span();
    return !(first - span > max || first + span < min);
  }

  /** So many values in a row. */
  public double[] get(BlockView view, int bit, int count) {
    double[] values = new double[count];
    copy(view, bit, width(), count, values, 0, 1);
    return values;
  }

  /**
   * Copies values that start every {@code stride} bits to every {@code step}th place of an array.
   */
  public void copy(
      BlockView view, int bit, int stride, int count, double[] to, int from, int step) {
    for (int i = 0; i < count; i++) {
      to[from + i * step] = get(view, bit + i * stride, form, base);
    }
  }

  /** As {@link #get(BlockView, int)}, in the frame with this form and base. */
  public static double get(BlockView view, int bit, int form, long base) {
    long offset = Bits.get(view, bit, widthOf(form));
    int scale = form >>> Byte.SIZE;
    return scale < DECIMAL
        ? Double.longBitsToDouble(base + (offset << scale))
        : unscaled(base + offset, scale - DECIMAL);
  }

  /** Appends a value of the set that this frame was fitted to. */
  public void put(Bits out, double value) {
    int scale = form >>> Byte.SIZE;
    out.put(
        scale < DECIMAL
            ? (Double.doubleToRawLongBits(value) - base) >>> scale
            : scaled(value, scale - DECIMAL) - base,
        width());
  }

  /** The integer nearest to a value times a power of ten. */
  static long scaled(double value, int digits) {
    return (long) Math.rint(value * POWERS_OF_TEN[digits]);
  }

  static double unscaled(long scaled, int digits) {
    return scaled / POWERS_OF_TEN[digits];
  }
}
