package org.pointlocation.internal.layer.feature;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.pointlocation.internal.storage.block.BlockView;

/** Reads in place what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private final BlockView view;
  private final int end;
  private int position;

  /** Reads a record of so many bytes from the start of the view. */
  public ByteReader(BlockView view, int length) {
    this.view = view;
    this.end = length;
  }

  public ByteReader(byte[] bytes) {
    this(new BlockView(), bytes.length);
    view.show(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), 0);
  }

  public int position() {
    return position;
  }

  public boolean atEnd() {
    return position == end;
  }

  public boolean flag() {
    return fixed(1) != 0;
  }

  public long fixed(int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) view.getUnsignedByte(position++) << (i * Byte.SIZE);
    }
    return value;
  }

  public long unsigned() {
    long value = 0;
    for (int shift = 0; ; shift += ByteWriter.DIGIT_BITS) {
      long digit = view.getUnsignedByte(position++);
      value |= (digit & ~ByteWriter.MORE) << shift;
      if (digit < ByteWriter.MORE) {
        return value;
      }
    }
  }

  public long signed() {
    long folded = unsigned();
    return (folded >>> 1) ^ -(folded & 1);
  }

  public byte[] bytes() {
    return raw((int) unsigned());
  }

  public String text() {
    long header = unsigned();
    int length = (int) (header / 2);
    if (header % 2 == 0) {
      return new String(raw(length), StandardCharsets.UTF_8);
    }
    requireRoom(length);
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) fixed(Character.BYTES);
    }
    return new String(chars);
  }

  public byte[] raw(int length) {
    requireRoom(length);
    byte[] bytes = new byte[length];
    view.getBytes(position, bytes, 0, length);
    position += length;
    return bytes;
  }

  /** Fails on a length that reaches past the buffer, before the heap is asked for that much. */
  private void requireRoom(int length) {
    if (length > 0) {
      view.getUnsignedByte(Math.addExact(position, length - 1));
    }
  }
}
