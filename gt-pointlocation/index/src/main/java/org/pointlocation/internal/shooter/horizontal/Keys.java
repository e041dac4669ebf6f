package org.pointlocation.internal.shooter.horizontal;

import java.nio.ByteBuffer;
import org.pointlocation.internal.shooter.coloured.Leaf;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.shooting.Segment;

/**
 * The keys of catalogs and buckets, whose bytes sort as segments do along a ray. So they are
 * big-endian, and a coordinate is its {@link RecordSorter#key} with the sign bit flipped.
 *
 * <pre>
 * 0   u64  y
 * 8   u32  the face, with the top bit set for a bottom edge
 * 12  u64  x1
 * 20  u64  x2
 * 28  u32  0 for a segment; for a bridge, the leaf that it leads to
 * </pre>
 *
 * A bridge takes its first 28 bytes from the fence of its leaf.
 */
final class Keys {
  static final int BYTES = 32;

  private static final int LABEL = 8;
  private static final int X1 = 12;
  private static final int X2 = 20;
  private static final int LEAF = 28;

  private Keys() {}

  static byte[] of(Segment segment) {
    return ByteBuffer.allocate(BYTES)
        .putLong(encode(segment.y1()))
        .putInt(label(segment))
        .putLong(encode(segment.x1()))
        .putLong(encode(segment.x2()))
        .array();
  }

  static Segment segment(byte[] key) {
    ByteBuffer in = ByteBuffer.wrap(key);
    return segment(
        decode(in.getLong(0)), in.getInt(LABEL), decode(in.getLong(X1)), decode(in.getLong(X2)));
  }

  static Segment segment(double y, int label, double x1, double x2) {
    return new Segment(x1, y, x2, y, label & Integer.MAX_VALUE, label >= 0);
  }

  /** The side and the face of a segment, in the order of an unsigned int. */
  static int label(Segment segment) {
    return segment.interiorBelow() ? segment.face() : segment.face() | Integer.MIN_VALUE;
  }

  /** A key before those of all segments at this height, and after those below. */
  static byte[] before(double y) {
    return ByteBuffer.allocate(BYTES).putLong(encode(y)).array();
  }

  /** The key that follows a segment's. */
  static byte[] after(byte[] key) {
    return bridge(key, 1);
  }

  static byte[] bridge(byte[] fence, int leaf) {
    return ByteBuffer.wrap(fence.clone()).putInt(LEAF, leaf).array();
  }

  static int leafOf(byte[] bridge) {
    return ByteBuffer.wrap(bridge).getInt(LEAF);
  }

  static double x1(Leaf leaf, int index) {
    return decode(leaf.keyWord(index, X1));
  }

  static double x2(Leaf leaf, int index) {
    return decode(leaf.keyWord(index, X2));
  }

  private static long encode(double coordinate) {
    return RecordSorter.key(coordinate) ^ Long.MIN_VALUE;
  }

  private static double decode(long word) {
    return RecordSorter.value(word ^ Long.MIN_VALUE);
  }
}
