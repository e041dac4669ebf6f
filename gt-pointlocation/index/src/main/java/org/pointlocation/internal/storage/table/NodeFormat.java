package org.pointlocation.internal.storage.table;

import java.nio.ByteBuffer;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * The stored form of a {@link LongTree}'s node, and the search of it in place.
 *
 * <pre>
 *  0  u8   level; 0 is a leaf
 *  1  u8   key width w, 0 to 8; 0 means that the keys are consecutive
 *  2  u16  number of entries n
 *  4  u16  the length of every value, or 0xFFFF if there is a table of ends
 *  6  u16  zero
 *  8  i64  the first key
 * 16  i64  in the root, the number of keys in the tree; elsewhere zero
 * 24  n times w bytes: each key minus the first, unsigned
 *     the table of ends, if any: n times u16, where each value ends among the values;
 *       the top bit marks the stub of an {@link Overflow}
 *     the values, back to back; above the leaves each is a child's i32 block number
 * </pre>
 *
 * So an entry costs its value and from 0 to 10 more bytes.
 */
final class NodeFormat {
  static final int HEADER_BYTES = 24;
  static final int END_BYTES = Character.BYTES;

  private static final int LEVEL = 0;
  private static final int KEY_WIDTH = 1;
  private static final int COUNT = 2;
  private static final int VALUE_LENGTH = 4;
  private static final int FIRST_KEY = 8;
  private static final int TREE_SIZE = 16;
  private static final int MIXED_LENGTHS = 0xFFFF;
  private static final int STUB_FLAG = 0x8000;

  /** An end has 15 bits. */
  static final int MAX_BLOCK_SIZE = STUB_FLAG;

  private NodeFormat() {}

  static int level(BlockView node) {
    return node.getUnsignedByte(LEVEL);
  }

  static int count(BlockView node) {
    return node.getUnsignedShort(COUNT);
  }

  static long treeSize(BlockView root) {
    return root.getLong(TREE_SIZE);
  }

  static void putTreeSize(ByteBuffer root, long size) {
    root.putLong(TREE_SIZE, size);
  }

  static long key(BlockView node, int index) {
    int width = node.getUnsignedByte(KEY_WIDTH);
    return node.getLong(FIRST_KEY) + (width == 0 ? index : distance(node, width, index));
  }

  /** The index of the last key that is at most {@code key}, or -1. */
  static int floor(BlockView node, long key) {
    int count = count(node);
    long first = node.getLong(FIRST_KEY);
    if (count == 0 || key < first) {
      return -1;
    }
    long wanted = key - first;
    int width = node.getUnsignedByte(KEY_WIDTH);
    if (width == 0) {
      return Long.compareUnsigned(wanted, count) < 0 ? (int) wanted : count - 1;
    }
    // Adding the least long turns the unsigned order into the signed one.
    long biased = wanted + Long.MIN_VALUE;
    int low = 0;
    for (int span = count; span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = distance(node, width, middle) + Long.MIN_VALUE <= biased ? middle : low;
    }
    return low;
  }

  /** The index of the child in which a key belongs. */
  static int route(BlockView node, long key) {
    return Math.max(0, floor(node, key));
  }

  static int child(BlockView node, int index) {
    return node.getInt(afterKeys(node) + index * Integer.BYTES);
  }

  static boolean isStub(BlockView node, int index) {
    return node.getUnsignedShort(VALUE_LENGTH) == MIXED_LENGTHS
        && node.getUnsignedShort(afterKeys(node) + index * END_BYTES) >= STUB_FLAG;
  }

  /** Where a value starts in the block. For the index after the last, where the values end. */
  static int valueOffset(BlockView node, int index) {
    int length = node.getUnsignedShort(VALUE_LENGTH);
    int table = afterKeys(node);
    if (length != MIXED_LENGTHS) {
      return table + index * length;
    }
    int start = index == 0 ? 0 : node.getUnsignedShort(table + (index - 1) * END_BYTES);
    return table + count(node) * END_BYTES + (start & ~STUB_FLAG);
  }

  /** A copy of a value as the node holds it, which may be a stub. */
  static byte[] stored(BlockView node, int index) {
    int offset = valueOffset(node, index);
    byte[] stored = new byte[valueOffset(node, index + 1) - offset];
    node.getBytes(offset, stored, 0, stored.length);
    return stored;
  }

  /**
   * The bytes that each of {@code count} keys takes, when the last is {@code span} past the first.
   */
  static int keyWidth(long span, int count) {
    return span == count - 1L ? 0 : Long.BYTES - Long.numberOfLeadingZeros(span) / Byte.SIZE;
  }

  /** Fills a zeroed block with a node that fits. */
  static ByteBuffer encode(Node node, ByteBuffer block) {
    int count = node.count();
    block.put(LEVEL, (byte) node.level()).putChar(COUNT, (char) count);
    if (count == 0) {
      return block;
    }
    long first = node.key(0);
    int width = keyWidth(node.key(count - 1) - first, count);
    block.put(KEY_WIDTH, (byte) width).putLong(FIRST_KEY, first);
    block.putChar(VALUE_LENGTH, (char) (node.isUniform() ? node.start(1) : MIXED_LENGTHS));
    int at = HEADER_BYTES;
    for (int index = 0; index < count; index++) {
      long distance = node.key(index) - first;
      for (int place = 0; place < width; place++) {
        block.put(at++, (byte) (distance >>> (place * Byte.SIZE)));
      }
    }
    if (!node.isUniform()) {
      for (int index = 0; index < count; index++, at += END_BYTES) {
        block.putChar(at, (char) (node.start(index + 1) | (node.isStub(index) ? STUB_FLAG : 0)));
      }
    }
    node.copyValues(block, at);
    return block;
  }

  private static int afterKeys(BlockView node) {
    return HEADER_BYTES + count(node) * node.getUnsignedByte(KEY_WIDTH);
  }

  /** Reads the eight bytes that end with the key, and shifts out those that precede it. */
  private static long distance(BlockView node, int width, int index) {
    long window = node.getLong(HEADER_BYTES + (index + 1) * width - Long.BYTES);
    return window >>> (Long.SIZE - width * Byte.SIZE);
  }
}
