package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Byte arrays seen in the byte order of blocks. */
final class LittleEndian {
  private LittleEndian() {}

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
