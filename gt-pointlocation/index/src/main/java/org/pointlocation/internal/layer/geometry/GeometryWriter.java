package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
 * Changes a {@link GeometryTable}. Replacing a geometry reads all of the old one, and writes only
 * the records and blocks that differ.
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
      write(feature, shape, buildPartTree(shape), sink);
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
    write(feature, shape, buildPartTree(shape), records::put);
  }

  /** Replaces a feature's geometry, whose stored parts are {@code before}. */
  public void replace(int feature, List<Part> before, Shape after) {
    Set<Long> stale = release(feature);
    int tree = updatePartTree(table.partTree(feature), before, after);
    write(
        feature,
        after,
        tree,
        (key, value) -> {
          if (!stale.remove(key) || !Arrays.equals(records.get(key), value)) {
            records.put(key, value);
          }
        });
    stale.forEach(records::remove);
    packer.freeUnused();
  }

  public void remove(int feature) {
    Set<Long> stale = release(feature);
    destroyPartTree(table.partTree(feature));
    stale.forEach(records::remove);
    packer.freeUnused();
  }

  /** Offers a feature's blocks to the packer, and returns the keys of its records. */
  private Set<Long> release(int feature) {
    table.forEachNode(
        feature,
        (child, level, firstRing, view, at) -> {
          if (child > 0) {
            long signature =
                level == 0 ? new Chunk(view, at).signature() : Directory.signatureOf(view, at);
            packer.offer(child, view.getUnsignedShort(at), signature);
          }
        });
    Set<Long> keys = new LinkedHashSet<>();
    LongTree.Cursor cursor = records.from(Keys.part(feature, 0));
    while (cursor.next() && Keys.feature(cursor.key()) == feature) {
      keys.add(cursor.key());
    }
    return keys;
  }

  private void write(int feature, Shape shape, int partTree, RecordSink sink) {
    int count = shape.partCount();
    int flags = shape.form().code() | (count == 1 ? PartRecord.SOLE : 0);
    if (count == 0) {
      sink.put(Keys.part(feature, 0), new byte[] {(byte) (flags | PartRecord.NO_PART)});
    }
    boolean needsSummary = count > 1;
    for (int index = 0; index < count; index++) {
      Part part = shape.parts().get(index);
      EdgeSequence edges = new EdgeSequence(shape.rings(index), part);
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
