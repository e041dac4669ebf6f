package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * One level of the tree of boxes over a large part's chunks. Entries keep the order of the edges,
 * which are near each other because they are joined.
 *
 * <pre>
 * node    u16 entries
 *         an x range (2 f32) for each 16 entries, if there are more than 16
 *         the entries
 * entry   0  the child's box (4 f32)
 *         16 i32 the child: its block, or minus its slot if it is a record of the part's tail
 *         20 u32 in the low 20 bits, the ring that the child starts in; in the high 12, either 0 or
 *            an n such that the child has only holes, with diameters below 2^(n - 1023)
 * </pre>
 */
final class Directory implements Sequence {
  /** Near the square root of the entries in a block, so that both scans are short. */
  static final int GROUP_ENTRIES = 16;

  private static final int CHILD = StoredBoxes.ROUGH_BYTES;
  private static final int RING = CHILD + Integer.BYTES;
  private static final int ENTRY_BYTES = RING + Integer.BYTES;

  /** Enough for {@link Shape#MAX_RINGS}. */
  private static final int RING_BITS = 20;

  record Entry(Envelope box, int child, int ring, double holeSize) {
    static Entry of(Sequence sequence, int from, int to, int child) {
      return new Entry(
          sequence.box(from, to), child, sequence.ring(from), sequence.holeSize(from, to));
    }
  }

  private final List<Entry> entries;

  Directory(List<Entry> entries) {
    this.entries = entries;
  }

  /** Where the x range of the group that starts with an entry is, in the node at {@code node}. */
  static int rangeAt(int node, int entry) {
    return node + HEADER_BYTES + entry / GROUP_ENTRIES * StoredBoxes.RANGE_BYTES;
  }

  /** Where an entry is, in the node at {@code node} with {@code count} entries. */
  static int entryAt(int node, int count, int entry) {
    return node + HEADER_BYTES + groups(count) * StoredBoxes.RANGE_BYTES + entry * ENTRY_BYTES;
  }

  static int child(BlockView view, int entryAt) {
    return view.getInt(entryAt + CHILD);
  }

  static int firstRing(BlockView view, int entryAt) {
    return view.getInt(entryAt + RING) & ((1 << RING_BITS) - 1);
  }

  /**
   * A bound on the child's {@link Sequence#holeSize}. Format 1 has none, so there it is infinite.
   */
  static double holeSize(BlockView view, int entryAt) {
    int code = view.getInt(entryAt + RING) >>> RING_BITS;
    return code == 0 ? Double.POSITIVE_INFINITY : Math.scalb(1.0, code - Double.MAX_EXPONENT);
  }

  /** The {@link Sequence#signature} of the first entry of a stored node. */
  static long signatureOf(BlockView view, int node) {
    return child(view, entryAt(node, view.getUnsignedShort(node), 0));
  }

  private static int groups(int count) {
    return count <= GROUP_ENTRIES ? 0 : (count + GROUP_ENTRIES - 1) / GROUP_ENTRIES;
  }

  @Override
  public int length() {
    return entries.size();
  }

  @Override
  public int reach(int from, int bytes) {
    int count = Math.min(length() - from, bytes / ENTRY_BYTES);
    while (count > 0 && entryAt(0, count, count) > bytes) {
      count--;
    }
    return from + count;
  }

  @Override
  public void encode(int from, int to, ByteBuffer out) {
    out.putChar((char) (to - from));
    for (int group = 0; group < groups(to - from); group++) {
      int start = from + group * GROUP_ENTRIES;
      Envelope box = box(start, Math.min(to, start + GROUP_ENTRIES));
      StoredBoxes.putRange(out, box.getMinX(), box.getMaxX());
    }
    for (Entry entry : entries.subList(from, to)) {
      StoredBoxes.putRough(out, entry.box());
      int code =
          Double.isFinite(entry.holeSize())
              ? Math.getExponent(entry.holeSize()) + 1 + Double.MAX_EXPONENT
              : 0;
      out.putInt(entry.child()).putInt(code << RING_BITS | entry.ring());
    }
  }

  @Override
  public long signature(int item) {
    return entries.get(item).child();
  }

  @Override
  public Envelope box(int from, int to) {
    Envelope box = new Envelope();
    entries.subList(from, to).forEach(entry -> box.expandToInclude(entry.box()));
    return box;
  }

  @Override
  public int ring(int item) {
    return entries.get(item).ring();
  }

  @Override
  public double holeSize(int from, int to) {
    return entries.subList(from, to).stream().mapToDouble(Entry::holeSize).max().orElse(0);
  }
}
