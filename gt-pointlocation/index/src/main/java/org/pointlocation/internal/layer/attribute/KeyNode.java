package org.pointlocation.internal.layer.attribute;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * A node of a {@link KeyTree}, read in place. It belongs to one thread.
 *
 * <pre>
 * 0  u8  level; 0 is a leaf
 * 1  u16 number of entries n
 * 3  n times u16: where each entry ends among the entries
 *    the entries, back to back: a key and, above the leaves, the i32 block of its child
 * </pre>
 */
final class KeyNode {
  static final int HEADER_BYTES = 3;
  private static final int COUNT = 1;
  private static final int END_BYTES = Character.BYTES;

  /** An entry on the heap. In a leaf its child is {@link BlockReader#NONE}. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  record Entry(byte[] key, int child) {
    /** The room that it takes in a node. */
    int bytes() {
      return END_BYTES + key.length + (child == BlockReader.NONE ? 0 : Integer.BYTES);
    }
  }

  private final BlockView view = new BlockView();
  private final int level;
  private final int count;

  KeyNode(BlockReader blocks, int block) {
    blocks.view(block, view);
    level = view.getUnsignedByte(0);
    count = view.getUnsignedShort(COUNT);
  }

  static int bytes(List<Entry> entries) {
    int bytes = HEADER_BYTES;
    for (Entry entry : entries) {
      bytes += entry.bytes();
    }
    return bytes;
  }

  static ByteBuffer encode(BlockReader blocks, int level, List<Entry> entries) {
    ByteBuffer out = blocks.newBuffer().put((byte) level).putChar((char) entries.size());
    int end = 0;
    for (Entry entry : entries) {
      end += entry.bytes() - END_BYTES;
      out.putChar((char) end);
    }
    for (Entry entry : entries) {
      out.put(entry.key());
      if (level > 0) {
        out.putInt(entry.child());
      }
    }
    return out;
  }

  int level() {
    return level;
  }

  int count() {
    return count;
  }

  byte[] key(int index) {
    byte[] key = new byte[keyEnd(index) - start(index)];
    view.getBytes(start(index), key, 0, key.length);
    return key;
  }

  int child(int index) {
    return level == 0 ? BlockReader.NONE : view.getInt(keyEnd(index));
  }

  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>(count + 1);
    for (int index = 0; index < count; index++) {
      entries.add(new Entry(key(index), child(index)));
    }
    return entries;
  }

  /** In a leaf, the first entry that is not below the key, or {@link #count}. */
  int ceiling(byte[] key) {
    return firstWithOrderAbove(-1, key, 0);
  }

  /** Above the leaves, the entry whose child a key belongs in. */
  int route(byte[] key) {
    return firstWithOrderAbove(0, key, 1) - 1;
  }

  private int firstWithOrderAbove(int order, byte[] key, int from) {
    int low = from;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, key) > order) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private int compare(int index, byte[] key) {
    int start = start(index);
    int length = keyEnd(index) - start;
    for (int i = 0; i < Math.min(length, key.length); i++) {
      int difference = view.getUnsignedByte(start + i) - Byte.toUnsignedInt(key[i]);
      if (difference != 0) {
        return difference;
      }
    }
    return length - key.length;
  }

  private int start(int index) {
    int entries = HEADER_BYTES + count * END_BYTES;
    return index == 0
        ? entries
        : entries + view.getUnsignedShort(HEADER_BYTES + (index - 1) * END_BYTES);
  }

  private int keyEnd(int index) {
    return start(index + 1) - (level == 0 ? 0 : Integer.BYTES);
  }
}
