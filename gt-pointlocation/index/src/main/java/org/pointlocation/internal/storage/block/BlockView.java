package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A movable window on one block, read in place. It belongs to one thread. */
public final class BlockView {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private static final int CACHE_LINE = 64;

  private ByteBuffer buffer = EMPTY;
  private int start;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  /** Shows the block that begins at {@code start} of a little-endian buffer. */
  public void show(ByteBuffer buffer, int start) {
    this.buffer = buffer;
    this.start = start;
  }

  /** Moves the window forwards, so that what was at {@code bytes} is at offset 0. */
  public void skip(int bytes) {
    start += bytes;
  }

  /**
   * Touches the cache lines of a range. They then come from memory together, where a search would
   * wait for one after another.
   */
  public void prefetch(int from, int to) {
    int sum = 0;
    for (int at = from; at < to; at += CACHE_LINE) {
      sum += buffer.get(start + at);
    }
    fetched = sum;
  }

  public int getUnsignedByte(int offset) {
    return buffer.get(start + offset) & 0xFF;
  }

  public int getUnsignedShort(int offset) {
    return buffer.getChar(start + offset);
  }

  public int getInt(int offset) {
    return buffer.getInt(start + offset);
  }

  public long getLong(int offset) {
    return buffer.getLong(start + offset);
  }

  public float getFloat(int offset) {
    return buffer.getFloat(start + offset);
  }

  public double getDouble(int offset) {
    return buffer.getDouble(start + offset);
  }

  /**
   * Copies {@code length} bytes from {@code offset} into {@code target}, beginning at {@code at}.
   */
  public void getBytes(int offset, byte[] target, int at, int length) {
    buffer.get(start + offset, target, at, length);
  }

  /** The first bytes as a buffer of their own, which the caller must not change. */
  public ByteBuffer slice(int length) {
    return buffer.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
