package org.pointlocation.internal.layer.box;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;

/**
 * Packs one level of a {@link BoxTree} into full nodes, and then the levels above. A disk sort by x
 * yields slabs that fit the heap, and each slab is tiled there.
 */
final class BoxPacker implements BoxTree.Loader {
  /** The centre's x as the key, two corners, and the id. */
  private static final int RECORD_WIDTH = 4;

  /** Wide slabs let the tiles follow clusters. This many real nodes take about 3 MB of heap. */
  private static final int MIN_SLAB_NODES = 256;

  private final BlockWriter blocks;
  private final int root;
  private final Path scratchFolder;
  private final int level;
  private final RecordSorter sorter;
  private boolean closed;

  BoxPacker(BlockWriter blocks, int root, Path scratchFolder, int level) {
    this.blocks = blocks;
    this.root = root;
    this.scratchFolder = scratchFolder;
    this.level = level;
    this.sorter = new RecordSorter(scratchFolder, RECORD_WIDTH);
  }

  @Override
  public void add(Envelope box, int id) {
    add(Entry.around(box, id));
  }

  private void add(Entry entry) {
    if (closed) {
      throw new IllegalStateException("The loader is closed");
    }
    sorter.add(
        RecordSorter.key(entry.centreX()),
        corner(entry.minX(), entry.minY()),
        corner(entry.maxX(), entry.maxY()),
        entry.id());
  }

  @Override
  public void close() {
    try {
      if (!closed) {
        pack(sorter.size());
      }
    } finally {
      discard();
    }
  }

  @Override
  public void discard() {
    closed = true;
    sorter.close();
  }

  private void pack(long treeSize) {
    int capacity = BoxNode.capacity(blocks);
    RecordCursor cursor = sorter.cursor();
    if (sorter.size() <= capacity) {
      List<Entry> top = take(cursor, capacity);
      blocks.write(root, BoxNode.withTreeSize(BoxNode.encode(blocks, level, top), treeSize));
      return;
    }
    int slabNodes = Math.max(MIN_SLAB_NODES, (int) Math.sqrt((double) sorter.size() / capacity));
    BoxPacker above = new BoxPacker(blocks, root, scratchFolder, level + 1);
    try {
      for (long left = sorter.size(); left > 0; left -= (long) slabNodes * capacity) {
        for (List<Entry> tile : Tiling.of(take(cursor, slabNodes * capacity), capacity)) {
          above.add(Entry.around(tile, blocks.add(BoxNode.encode(blocks, level, tile))));
        }
      }
      above.pack(treeSize);
    } finally {
      above.discard();
    }
  }

  private static List<Entry> take(RecordCursor cursor, int most) {
    List<Entry> entries = new ArrayList<>();
    while (entries.size() < most && cursor.next()) {
      long min = cursor.get(1);
      long max = cursor.get(2);
      entries.add(new Entry(x(min), y(min), x(max), y(max), (int) cursor.get(3)));
    }
    return entries;
  }

  private static long corner(float x, float y) {
    return ((long) Float.floatToRawIntBits(x) << Integer.SIZE)
        | Integer.toUnsignedLong(Float.floatToRawIntBits(y));
  }

  private static float x(long corner) {
    return Float.intBitsToFloat((int) (corner >> Integer.SIZE));
  }

  private static float y(long corner) {
    return Float.intBitsToFloat((int) corner);
  }
}
