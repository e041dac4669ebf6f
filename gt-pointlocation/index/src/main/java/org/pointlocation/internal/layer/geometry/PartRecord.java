package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.Boundary;

/**
 * Reads one stored part in place. It belongs to one thread, and is valid until the table changes.
 *
 * <pre>
 * 0  u8 bits 0-1 the feature's form; 4 no other part; 8 large; 16 no part at all
 * small part   1  its only {@link Chunk}
 * large part   1  i32 vertices
 *              5  the box of all rings (4 f64)
 *              37 u8 the levels of its directory
 *              38 the directory's root, a {@link Directory} node
 * </pre>
 */
final class PartRecord {
  static final int SOLE = 4;
  static final int LARGE = 8;
  static final int NO_PART = 16;
  private static final int FORM_MASK = 3;

  static final int SMALL_HEADER_BYTES = 1;
  private static final int VERTICES = 1;
  private static final int BOX = VERTICES + Integer.BYTES;
  private static final int LEVELS = BOX + StoredBoxes.EXACT_BYTES;
  static final int LARGE_HEADER_BYTES = LEVELS + 1;

  /** Receives a part's nodes, children first. Chunks have level 0, and the root has no child. */
  interface NodeVisitor {
    void node(int child, int level, int firstRing, BlockView view, int at);
  }

  private final BlockReader blocks;
  private final LongTree records;
  private final long key;
  private final BlockView view;
  private final int flags;

  /** Reads the record of a key, which the view shows. */
  PartRecord(BlockReader blocks, LongTree records, long key, BlockView view) {
    this.blocks = blocks;
    this.records = records;
    this.key = key;
    this.view = view;
    this.flags = view.getUnsignedByte(0);
  }

  static void putLargeHeader(ByteBuffer out, int flags, Part part, int levels) {
    out.put((byte) (flags | LARGE)).putInt(part.vertexCount());
    StoredBoxes.putExact(out, part.box());
    out.put((byte) levels);
  }

  Shape.Form form() {
    return Shape.Form.of(flags & FORM_MASK);
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Whether the feature has a {@link Summary}. */
  boolean hasSummary() {
    return !has(NO_PART) && (has(LARGE) || !has(SOLE));
  }

  int vertexCount() {
    if (has(LARGE)) {
      return view.getInt(VERTICES);
    }
    int count = 0;
    for (Chunk chunk = onlyChunk(); chunk.nextPiece(); ) {
      count += chunk.vertexCount();
    }
    return count;
  }

  /** The box of all rings. */
  Envelope box() {
    if (has(LARGE)) {
      return StoredBoxes.exact(view, BOX);
    }
    Envelope box = new Envelope();
    for (Chunk chunk = onlyChunk(); chunk.nextPiece(); ) {
      chunk.expand(box);
    }
    return box;
  }

  /** The box of a small part's shell. */
  Envelope shellBox() {
    Envelope box = new Envelope();
    Chunk chunk = onlyChunk();
    chunk.nextPiece();
    chunk.expand(box);
    return box;
  }

  Ring[] rings() {
    RingDecoder decoder = new RingDecoder(has(LARGE) ? vertexCount() : 0);
    forEachNode(
        (child, level, firstRing, node, nodeAt) -> {
          if (level == 0) {
            decoder.add(new Chunk(node, nodeAt), firstRing);
          }
        });
    return decoder.finish();
  }

  boolean holds(double x, double y, Boundary rule) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return false;
    }
    CrossingCount count = new CrossingCount(x, y);
    search(count);
    return count.holds(rule);
  }

  boolean intersects(Envelope window) {
    Envelope box = box();
    if (window.covers(box)) {
      return true;
    }
    // Clipping also makes an infinite window finite.
    Envelope clipped = window.intersection(box);
    return !clipped.isNull()
        && (!search(new WindowContact(clipped))
            || holds(clipped.getMinX(), clipped.getMaxY(), Boundary.ONE));
  }

  /** Tells whether the search came to its end without being stopped. */
  boolean search(EdgeSearch search) {
    return has(LARGE)
        ? searchDirectory(view, LARGE_HEADER_BYTES, levels(), search)
        : onlyChunk().search(0, search);
  }

  void forEachNode(NodeVisitor visitor) {
    if (has(LARGE)) {
      visit(BlockReader.NONE, levels(), 0, view, LARGE_HEADER_BYTES, visitor);
    } else if (!has(NO_PART)) {
      visitor.node(BlockReader.NONE, 0, 0, view, SMALL_HEADER_BYTES);
    }
  }

  /** A chunk that {@link #forEachNode} has reported, by the child that it came with. */
  Chunk chunk(int child) {
    return has(LARGE) ? new Chunk(open(child), 0) : onlyChunk();
  }

  private void visit(int child, int level, int ring, BlockView node, int nodeAt, NodeVisitor to) {
    int count = level == 0 ? 0 : node.getUnsignedShort(nodeAt);
    for (int entry = 0; entry < count; entry++) {
      int entryAt = Directory.entryAt(nodeAt, count, entry);
      int next = Directory.child(node, entryAt);
      visit(next, level - 1, Directory.firstRing(node, entryAt), open(next), 0, to);
    }
    to.node(child, level, ring, node, nodeAt);
  }

  private boolean searchDirectory(BlockView node, int nodeAt, int level, EdgeSearch search) {
    int count = node.getUnsignedShort(nodeAt);
    for (int from = 0; from < count; from += Directory.GROUP_ENTRIES) {
      if (count > Directory.GROUP_ENTRIES
          && !StoredBoxes.rangeMeets(
              node, Directory.rangeAt(nodeAt, from), search.minX, search.maxX)) {
        continue;
      }
      for (int entry = from; entry < Math.min(count, from + Directory.GROUP_ENTRIES); entry++) {
        int entryAt = Directory.entryAt(nodeAt, count, entry);
        if (StoredBoxes.roughMeets(
                node, entryAt, search.minX, search.maxX, search.minY, search.maxY)
            && !searchChild(node, entryAt, level - 1, search)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean searchChild(BlockView parent, int entryAt, int level, EdgeSearch search) {
    BlockView node = open(Directory.child(parent, entryAt));
    return level == 0
        ? new Chunk(node, 0).search(Directory.firstRing(parent, entryAt), search)
        : searchDirectory(node, 0, level, search);
  }

  BlockView view() {
    return view;
  }

  BlockView open(int child) {
    if (child < 0) {
      return Keys.view(records, Keys.tail(key, child));
    }
    BlockView node = new BlockView();
    blocks.view(child, node);
    return node;
  }

  int levels() {
    return view.getUnsignedByte(LEVELS);
  }

  private Chunk onlyChunk() {
    return new Chunk(view, SMALL_HEADER_BYTES);
  }
}
