package org.pointlocation.internal.layer.box;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * A node of a {@link BoxTree}, read in place. Its entries lie in groups of neighbours, each with a
 * box of its own, so that a search skips most of a block.
 *
 * <pre>
 *  0  i32  level; 0 is a leaf
 *  4  i32  number of entries n
 *  8  i64  in the root, the number of boxes in the tree; elsewhere zero
 * 16  for each group of 16 entries (the last may have fewer), its box
 *     n entries: a box, then an i32 id or child block
 * </pre>
 *
 * A box is four f32: least x, least y, greatest x, greatest y.
 */
final class BoxNode {
  /**
   * About the square root of a real block's entries, which makes a search test the fewest boxes.
   */
  static final int GROUP_SIZE = 16;

  private static final int LEVEL = 0;
  private static final int COUNT = 4;
  private static final int TREE_SIZE = 8;
  private static final int HEADER_BYTES = 16;
  private static final int MIN_Y = 4;
  private static final int MAX_X = 8;
  private static final int MAX_Y = 12;
  private static final int BOX_BYTES = 16;
  private static final int ENTRY_BYTES = BOX_BYTES + Integer.BYTES;

  private final BlockView view = new BlockView();
  private final int count;
  private final int firstEntry;

  BoxNode(BlockReader blocks, int block) {
    blocks.view(block, view);
    count = view.getInt(COUNT);
    firstEntry = groupOffset(groups());
  }

  /** The most entries that a block holds. */
  static int capacity(BlockReader blocks) {
    int space = blocks.blockSize() - HEADER_BYTES;
    int groupBytes = BOX_BYTES + GROUP_SIZE * ENTRY_BYTES;
    int inLastGroup = Math.max(0, space % groupBytes - BOX_BYTES) / ENTRY_BYTES;
    return space / groupBytes * GROUP_SIZE + inLastGroup;
  }

  static ByteBuffer encode(BlockReader blocks, int level, List<Entry> entries) {
    ByteBuffer block = blocks.newBuffer().putInt(LEVEL, level).putInt(COUNT, entries.size());
    List<List<Entry>> groups = Tiling.of(entries, GROUP_SIZE);
    block.position(HEADER_BYTES);
    for (List<Entry> group : groups) {
      putBox(block, Entry.around(group, 0));
    }
    for (List<Entry> group : groups) {
      for (Entry entry : group) {
        putBox(block, entry);
        block.putInt(entry.id());
      }
    }
    return block.rewind();
  }

  /** Brings a node's block up to date with its entries, of which one has a new box. */
  static ByteBuffer withBox(ByteBuffer block, List<Entry> entries, int index) {
    int group = index / GROUP_SIZE;
    int end = Math.min(entries.size(), (group + 1) * GROUP_SIZE);
    putBox(
        block.position(groupOffset(group)),
        Entry.around(entries.subList(group * GROUP_SIZE, end), 0));
    int firstEntry = groupOffset((entries.size() + GROUP_SIZE - 1) / GROUP_SIZE);
    putBox(block.position(firstEntry + index * ENTRY_BYTES), entries.get(index));
    return block.rewind();
  }

  static ByteBuffer withTreeSize(ByteBuffer root, long size) {
    return root.putLong(TREE_SIZE, size);
  }

  int level() {
    return view.getInt(LEVEL);
  }

  int count() {
    return count;
  }

  int groups() {
    return (count + GROUP_SIZE - 1) / GROUP_SIZE;
  }

  long treeSize() {
    return view.getLong(TREE_SIZE);
  }

  int id(int index) {
    return view.getInt(entryOffset(index) + BOX_BYTES);
  }

  Entry entry(int index) {
    return boxAt(entryOffset(index), id(index));
  }

  Entry groupBox(int group) {
    return boxAt(groupOffset(group), 0);
  }

  /** A copy of the entries, which the caller may change. */
  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>(count + 1);
    for (int index = 0; index < count; index++) {
      entries.add(entry(index));
    }
    return entries;
  }

  boolean groupMeets(int group, Window window) {
    return meets(groupOffset(group), window);
  }

  boolean entryMeets(int index, Window window) {
    return meets(entryOffset(index), window);
  }

  boolean entryLiesIn(int index, Window window) {
    int offset = entryOffset(index);
    return view.getFloat(offset) >= window.minX()
        && view.getFloat(offset + MIN_Y) >= window.minY()
        && view.getFloat(offset + MAX_X) <= window.maxX()
        && view.getFloat(offset + MAX_Y) <= window.maxY();
  }

  private boolean meets(int offset, Window window) {
    return view.getFloat(offset) <= window.maxX()
        && view.getFloat(offset + MAX_X) >= window.minX()
        && view.getFloat(offset + MIN_Y) <= window.maxY()
        && view.getFloat(offset + MAX_Y) >= window.minY();
  }

  private Entry boxAt(int offset, int id) {
    return new Entry(
        view.getFloat(offset),
        view.getFloat(offset + MIN_Y),
        view.getFloat(offset + MAX_X),
        view.getFloat(offset + MAX_Y),
        id);
  }

  private int entryOffset(int index) {
    return firstEntry + index * ENTRY_BYTES;
  }

  private static int groupOffset(int group) {
    return HEADER_BYTES + group * BOX_BYTES;
  }

  private static void putBox(ByteBuffer block, Entry box) {
    block.putFloat(box.minX()).putFloat(box.minY()).putFloat(box.maxX()).putFloat(box.maxY());
  }

  /** The closed rectangle that a search asks for. */
  record Window(double minX, double minY, double maxX, double maxY) {}
}
