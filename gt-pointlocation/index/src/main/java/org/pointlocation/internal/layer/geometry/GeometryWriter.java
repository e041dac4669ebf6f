package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.Directory.Entry;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * Changes a {@link GeometryTable}. Replacing a geometry compares it with the old one on the heap,
 * and encodes and writes only the records and blocks that differ.
 */
public final class GeometryWriter {
  /** Beyond this many changed boxes, a feature's tree of parts is cheaper to build again. */
  private static final int MAX_TREE_UPDATES = 16;

  /** Takes a feature's records in ascending order of key. */
  private interface RecordSink {
    void put(long key, byte[] value);
  }

  /** Adds features with numbers above all stored ones. Nothing else may use the table meanwhile. */
  public final class Appender implements AutoCloseable {
    private final LongTree.Appender appender = records.appender();
    private final RecordSink sink = appender::append;

    private Appender() {}

    public void append(int feature, Shape shape) {
      write(feature, shape, buildPartTree(shape), new BitSet(), sink);
    }

    @Override
    public void close() {
      appender.close();
    }
  }

  private final GeometryTable table;
  private final BlockWriter blocks;
  private final LongTree records;
  private final Path scratchFolder;
  private final NodePacker packer;
  private final ByteBuffer buffer;

  /** A quarter of a block, since a leaf of the tree wastes half a record on average. */
  private final int maxRecordBytes;

  public GeometryWriter(GeometryTable table, Path scratchFolder) {
    this.table = table;
    this.blocks = Blocks.writable(table.blocks());
    this.records = table.records();
    this.scratchFolder = scratchFolder;
    this.packer = new NodePacker(blocks);
    this.buffer = blocks.newBuffer();
    this.maxRecordBytes = blocks.blockSize() / 4;
  }

  public Appender appender() {
    return new Appender();
  }

  /** Stores a feature that the table does not have. */
  public void add(int feature, Shape shape) {
    write(feature, shape, buildPartTree(shape), new BitSet(), records::put);
  }

  /** Replaces a feature's geometry, which is stored as {@code before}. */
  public void replace(int feature, Shape before, Shape after) {
    BitSet kept = new BitSet();
    if (flagsOf(before) == flagsOf(after)) {
      for (int part = 0; part < Math.min(before.partCount(), after.partCount()); part++) {
        kept.set(part, edgesOf(after, part).repeats(edgesOf(before, part)));
      }
    }
    if (after.partCount() == 1 && kept.get(0)) {
      return;
    }
    Set<Long> stale = release(feature, before, kept);
    int tree = updatePartTree(table.partTree(feature), before.parts(), after);
    write(
        feature,
        after,
        tree,
        kept,
        (key, value) -> {
          if (!stale.remove(key) || !Arrays.equals(records.get(key), value)) {
            records.put(key, value);
          }
        });
    stale.forEach(records::remove);
    packer.freeUnused();
  }

  /** Removes a feature's geometry, which is stored as {@code before}. */
  public void remove(int feature, Shape before) {
    Set<Long> stale = release(feature, before, new BitSet());
    destroyPartTree(table.partTree(feature));
    stale.forEach(records::remove);
    packer.freeUnused();
  }

  /**
   * Offers the blocks of the parts that are not kept, and returns the keys of all but those kept.
   */
  private Set<Long> release(int feature, Shape before, BitSet kept) {
    for (int part = kept.nextClearBit(0);
        part < before.partCount();
        part = kept.nextClearBit(part + 1)) {
      offer(table.record(feature, part), edgesOf(before, part));
    }
    Set<Long> keys = new LinkedHashSet<>();
    LongTree.Cursor cursor = records.from(Keys.part(feature, 0));
    while (cursor.next() && Keys.feature(cursor.key()) == feature) {
      if (!kept.get(Keys.partOf(cursor.key()))) {
        keys.add(cursor.key());
      }
    }
    return keys;
  }

  private void offer(PartRecord part, EdgeSequence edges) {
    int[] from = {0};
    part.forEachNode(
        (child, level, firstRing, view, at) -> {
          int items = view.getUnsignedShort(at);
          if (child > 0 && level == 0) {
            packer.offer(
                new NodePacker.OldNode(child, items, edges, from[0]), edges.signature(from[0]));
          } else if (child > 0) {
            packer.offer(
                new NodePacker.OldNode(child, items, null, 0), Directory.signatureOf(view, at));
          }
          from[0] += level == 0 ? items : 0;
        });
  }

  private static EdgeSequence edgesOf(Shape shape, int part) {
    return new EdgeSequence(shape.rings(part), shape.parts().get(part));
  }

  private static int flagsOf(Shape shape) {
    return shape.form().code() | (shape.partCount() == 1 ? PartRecord.SOLE : 0);
  }

  /** Writes a feature's records, but for those of the parts that are kept. */
  private void write(int feature, Shape shape, int partTree, BitSet kept, RecordSink sink) {
    int count = shape.partCount();
    int flags = flagsOf(shape);
    if (count == 0) {
      sink.put(Keys.part(feature, 0), new byte[] {(byte) (flags | PartRecord.NO_PART)});
    }
    boolean needsSummary = count > 1;
    for (int index = kept.nextClearBit(0); index < count; index = kept.nextClearBit(index + 1)) {
      Part part = shape.parts().get(index);
      EdgeSequence edges = edgesOf(shape, index);
      if (fits(edges, PartRecord.SMALL_HEADER_BYTES)) {
        edges.encode(0, edges.length(), buffer.clear().put((byte) flags));
        sink.put(Keys.part(feature, index), written());
      } else {
        writeLarge(Keys.part(feature, index), flags, part, edges, sink);
        needsSummary = true;
      }
    }
    if (needsSummary) {
      Summary.encode(shape, partTree, buffer.clear());
      sink.put(Keys.summary(feature), written());
    }
  }

  private void writeLarge(long key, int flags, Part part, EdgeSequence edges, RecordSink sink) {
    List<Entry> chunks = new ArrayList<>();
    List<byte[]> tail = new ArrayList<>();
    int from = packer.packAllButTail(edges, chunks);
    while (from < edges.length()) {
      int to = edges.reach(from, maxRecordBytes);
      edges.encode(from, to, buffer.clear());
      tail.add(written());
      chunks.add(Entry.of(edges, from, to, -tail.size()));
      from = to;
    }
    Directory root = new Directory(chunks);
    int levels = 1;
    for (; !fits(root, PartRecord.LARGE_HEADER_BYTES); levels++) {
      root = new Directory(packer.pack(root));
    }
    PartRecord.putLargeHeader(buffer.clear(), flags, part, levels);
    root.encode(0, root.length(), buffer);
    sink.put(key, written());
    for (int slot = 1; slot <= tail.size(); slot++) {
      sink.put(Keys.tail(key, -slot), tail.get(slot - 1));
    }
  }

  /** Whether the whole sequence fits in one record. */
  private boolean fits(Sequence sequence, int headerBytes) {
    return sequence.reach(0, maxRecordBytes - headerBytes) == sequence.length();
  }

  private byte[] written() {
    byte[] record = new byte[buffer.position()];
    buffer.get(0, record);
    return record;
  }

  private boolean needsPartTree(Shape shape) {
    return Summary.bytesWithoutTree(shape.partCount()) > maxRecordBytes;
  }

  private int buildPartTree(Shape shape) {
    if (!needsPartTree(shape)) {
      return BlockReader.NONE;
    }
    int root = BoxTree.create(blocks);
    try (BoxTree.Loader loader = new BoxTree(blocks, root).loader(scratchFolder)) {
      for (int part = 0; part < shape.partCount(); part++) {
        Envelope box = boxOf(shape.parts(), part);
        if (!box.isNull()) {
          loader.add(box, part);
        }
      }
    }
    return root;
  }

  private int updatePartTree(int root, List<Part> before, Shape after) {
    int[] changed =
        IntStream.range(0, Math.max(before.size(), after.partCount()))
            .filter(part -> !boxOf(before, part).equals(boxOf(after.parts(), part)))
            .toArray();
    if (root == BlockReader.NONE || !needsPartTree(after) || changed.length > MAX_TREE_UPDATES) {
      destroyPartTree(root);
      return buildPartTree(after);
    }
    BoxTree tree = new BoxTree(blocks, root);
    for (int part : changed) {
      tree.replace(boxOf(before, part), boxOf(after.parts(), part), part);
    }
    return root;
  }

  private void destroyPartTree(int root) {
    if (root != BlockReader.NONE) {
      new BoxTree(blocks, root).destroy(blocks);
    }
  }

  private static Envelope boxOf(List<Part> parts, int part) {
    return part < parts.size() ? parts.get(part).box() : new Envelope();
  }
}
