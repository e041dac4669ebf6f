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
 *         20 i32 the ring that the child starts in
 * </pre>
 */
final class Directory implements Sequence {
  /** Near the square root of the entries in a block, so that both scans are short. */
  static final int GROUP_ENTRIES = 16;

  private static final int CHILD = StoredBoxes.ROUGH_BYTES;
  private static final int RING = CHILD + Integer.BYTES;
  private static final int ENTRY_BYTES = RING + Integer.BYTES;

  record Entry(Envelope box, int child, int ring) {
    static Entry of(Sequence sequence, int from, int to, int child) {
      return new Entry(sequence.box(from, to), child, sequence.ring(from));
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
    return view.getInt(entryAt + RING);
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
      out.putInt(entry.child()).putInt(entry.ring());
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
}
