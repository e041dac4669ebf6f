package org.pointlocation.internal.layer.feature;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Builds a record of variable length, which {@link ByteReader} reads.
 *
 * <pre>
 * flag      one byte, 0 or 1
 * fixed     a given number of bytes, little-endian
 * unsigned  seven bits a byte, lowest first; the high bit says that more follow
 * signed    an unsigned of 2n for n from 0 up, and of -2n - 1 below 0
 * bytes     an unsigned length, then the bytes
 * text      an unsigned of twice the bytes of its UTF-8, then those; or, for text with half a
 *           surrogate pair, an unsigned of twice the chars plus one, then two bytes for each
 * </pre>
 */
public final class ByteWriter {
  static final int DIGIT_BITS = 7;
  static final int MORE = 1 << DIGIT_BITS;

  private byte[] bytes = new byte[64];
  private int size;

  public int size() {
    return size;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public ByteWriter flag(boolean value) {
    return fixed(value ? 1 : 0, 1);
  }

  public ByteWriter fixed(long value, int width) {
    makeRoom(width);
    for (int i = 0; i < width; i++) {
      bytes[size++] = (byte) (value >>> (i * Byte.SIZE));
    }
    return this;
  }

  public ByteWriter unsigned(long value) {
    long rest = value;
    for (; rest >>> DIGIT_BITS != 0; rest >>>= DIGIT_BITS) {
      fixed(rest | MORE, 1);
    }
    return fixed(rest, 1);
  }

  public ByteWriter signed(long value) {
    return unsigned((value << 1) ^ (value >> (Long.SIZE - 1)));
  }

  public ByteWriter bytes(byte[] value) {
    return unsigned(value.length).raw(value);
  }

  public ByteWriter text(String value) {
    if (isWellFormed(value)) {
      byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
      return unsigned(2L * utf8.length).raw(utf8);
    }
    unsigned(2L * value.length() + 1);
    for (int i = 0; i < value.length(); i++) {
      fixed(value.charAt(i), Character.BYTES);
    }
    return this;
  }

  /** Appends bytes without their length. */
  public ByteWriter raw(byte[] value) {
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }

  private static boolean isWellFormed(String text) {
    boolean afterHigh = false;
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLowSurrogate(text.charAt(i)) != afterHigh) {
        return false;
      }
      afterHigh = Character.isHighSurrogate(text.charAt(i));
    }
    return !afterHigh;
  }
}
