package org.pointlocation.internal.storage.packed;

import java.nio.ByteBuffer;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Unsigned fields of 1 to 64 bits, one after another, each from its lowest bit up. An instance
 * appends them to a little-endian buffer.
 *
 * <p>A field is read from the eight bytes that end with it. So the first field must have seven
 * bytes before it, and the last may end its block.
 */
public final class Bits {
  /** A field up to this width lies within eight bytes, wherever it starts. */
  private static final int MOST_IN_ONE_READ = Long.SIZE - Byte.SIZE + 1;

  private final ByteBuffer out;
  private long pending;
  private int pendingBits;

  /** Starts at the buffer's position. {@link #finish} must follow. */
  public Bits(ByteBuffer out) {
    this.out = out;
  }

  /** The whole bytes that hold so many bits. */
  public static int bytes(int bits) {
    return (bits + Byte.SIZE - 1) >>> 3;
  }

  /** The width of the field that holds any unsigned number up to this one. */
  public static int widthFor(long greatest) {
    return Long.SIZE - Long.numberOfLeadingZeros(greatest | 1);
  }

  /** The field that starts so many bits into a view. */
  public static long get(BlockView view, int bit, int width) {
    return width <= MOST_IN_ONE_READ ? getNarrow(view, bit, width) : getWide(view, bit, width);
  }

  private static long getNarrow(BlockView view, int bit, int width) {
    int end = bit + width;
    return view.getLong(bytes(end) - Long.BYTES) << (-end & 7) >>> -width;
  }

  private static long getWide(BlockView view, int bit, int width) {
    return getNarrow(view, bit, Integer.SIZE)
        | getNarrow(view, bit + Integer.SIZE, width - Integer.SIZE) << Integer.SIZE;
  }

  /** Appends a number that has no bit beyond the width. */
  public void put(long field, int width) {
    pending |= field << pendingBits;
    pendingBits += width;
    if (pendingBits >= Long.SIZE) {
      out.putLong(pending);
      pendingBits -= Long.SIZE;
      pending = pendingBits == 0 ? 0 : field >>> (width - pendingBits);
    }
  }

  /** Fills the last byte with zeros, and leaves the buffer's position after it. */
  public void finish() {
    for (; pendingBits > 0; pendingBits -= Byte.SIZE) {
      out.put((byte) pending);
      pending >>>= Byte.SIZE;
    }
    pendingBits = 0;
  }
}
