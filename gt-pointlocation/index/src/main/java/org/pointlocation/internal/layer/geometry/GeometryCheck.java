package org.pointlocation.internal.layer.geometry;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.Directory.Entry;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Verifies a {@link GeometryTable}. It decodes each feature, encodes the same range of edges or
 * entries for each stored node again, and requires the same bytes. The chunks of format 1, which
 * are no longer written, are only held against their directories.
 */
final class GeometryCheck {
  private final GeometryTable table;
  private final ByteBuffer buffer;
  private long recordsReached;

  GeometryCheck(GeometryTable table) {
    this.table = table;
    this.buffer = table.blocks().newBuffer();
  }

  long recordsReached() {
    return recordsReached;
  }

  void feature(int feature) {
    Shape shape = table.shape(feature);
    recordsReached += Math.max(1, shape.partCount());
    for (int index = 0; index < shape.partCount(); index++) {
      Part part = shape.parts().get(index);
      PartRecord record = table.record(feature, index);
      require(
          record.box().equals(part.box()) && record.vertexCount() == part.vertexCount(),
          "a part's box and vertex count are those of its rings");
      record.forEachNode(new Nodes(new EdgeSequence(shape.rings(index), part)));
    }
    if (table.record(feature, 0).hasSummary()) {
      recordsReached++;
      summary(feature, shape);
    }
  }

  private void summary(int feature, Shape shape) {
    int root = table.partTree(feature);
    Summary.encode(shape, root, buffer.clear());
    requireStored(Keys.view(table.records(), Keys.summary(feature)), 0, "summary");
    if (root == BlockReader.NONE) {
      return;
    }
    BoxTree tree = new BoxTree(table.blocks(), root);
    tree.check();
    int indexed = 0;
    for (int index = 0; index < shape.partCount(); index++) {
      int wanted = index;
      Part part = shape.parts().get(index);
      if (!part.box().isNull()) {
        indexed++;
        require(!tree.search(part.box(), id -> id != wanted), "each part is in its feature's tree");
      }
    }
    require(tree.size() == indexed, "a feature's tree holds only its parts");
  }

  private void requireStored(BlockView view, int at, String what) {
    byte[] stored = new byte[buffer.position()];
    view.getBytes(at, stored, 0, stored.length);
    if (!buffer.flip().equals(ByteBuffer.wrap(stored))) {
      require(false, "a geometry's " + what + " agrees with its coordinates");
    }
  }

  /**
   * Follows one part's nodes, gathering for each level the entries that its next node must have.
   */
  private final class Nodes implements PartRecord.NodeVisitor {
    private final EdgeSequence edges;
    private final Map<Integer, List<Entry>> expected = new HashMap<>();
    private int edgesSeen;

    Nodes(EdgeSequence edges) {
      this.edges = edges;
    }

    @Override
    public void node(int child, int level, int firstRing, BlockView view, int at) {
      Sequence sequence = level == 0 ? edges : new Directory(entries(level));
      int from = level == 0 ? edgesSeen : 0;
      int to = from + view.getUnsignedShort(at);
      require(from < to && to <= sequence.length(), "a geometry's nodes hold its edges");
      for (int entry = 0; level > 0 && entry < to; entry++) {
        // An entry need not bound its holes, and those of format 1 do not.
        if (Double.isInfinite(Directory.holeSize(view, Directory.entryAt(at, to, entry)))) {
          Entry full = entries(level).get(entry);
          entries(level)
              .set(
                  entry,
                  new Entry(full.box(), full.child(), full.ring(), Double.POSITIVE_INFINITY));
        }
      }
      if (level > 0 || new Chunk(view, at).isPacked()) {
        sequence.encode(from, to, buffer.clear());
        requireStored(view, at, level == 0 ? "chunk" : "directory");
      }
      entries(level + 1).add(Entry.of(sequence, from, to, child));
      entries(level).clear();
      edgesSeen = level == 0 ? to : edgesSeen;
      recordsReached += child < 0 ? 1 : 0;
    }

    private List<Entry> entries(int level) {
      return expected.computeIfAbsent(level, key -> new ArrayList<>());
    }
  }
}
