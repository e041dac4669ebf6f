package org.pointlocation.internal.storage.mapdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * The file as numbered pages of 4 KiB. Every record is exactly one page, and never moves.
 *
 * <p>A <em>pointer</em> is a long: a page's number in the high half, and the CRC32C of its content
 * in the low half. Since the checksum is kept by whoever refers to the page, a page that is
 * misplaced, or whose write was lost, is noticed as surely as a flipped bit.
 */
final class Pages {
  static final int SHIFT = 12;
  static final int SIZE = 1 << SHIFT;

  /** MapDB takes space in slices of 1 MiB. The first holds its header and its record index. */
  static final int SLICE_BYTES = 1 << 20;

  private Pages() {}

  static long position(int page) {
    return (long) page << SHIFT;
  }

  static int containing(long position) {
    return Math.toIntExact(position >>> SHIFT);
  }

  static long roundUp(long bytes, int unit) {
    return (bytes + unit - 1) / unit * unit;
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The CRC32C of the first {@code length} bytes. */
  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  /** Ends the bytes with the CRC32C of all that comes before it. */
  static byte[] seal(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    wrap(bytes).putInt(end, checksum(bytes, end));
    return bytes;
  }

  static boolean isSealed(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    return wrap(bytes).getInt(end) == checksum(bytes, end);
  }

  static long pointer(int page, int low) {
    return (long) page << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  static int pageOf(long pointer) {
    return (int) (pointer >> Integer.SIZE);
  }
}
