package org.pointlocation.internal.shooter.horizontal;

import java.nio.ByteBuffer;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * A private copy of an inner node of the base tree. A child is another node, a bucket (a leaf of
 * the base tree: one sorted page of entries), or nothing.
 *
 * <pre>
 * 0   in the root, the header of {@link HorizontalShooter}; otherwise zeros
 * 28  i32  the catalog's shortcut when the node was built
 * 32  i32  children
 * 36  i32  the root of the catalog
 * 40  i64  the entries that the subtree was built from
 * 48  i64  a bit for each child whose catalog has bridges from this one
 * 56  f64  where the slab starts
 * 64       each child: where its slab ends (f64); its node, minus its bucket, or 0 (i32);
 *          the entries that it has taken since this node was built (i32)
 * </pre>
 */
final class Node {
  private static final int SHORTCUT = 28;
  private static final int COUNT = 32;
  private static final int CATALOG = 36;
  private static final int BUILT = 40;
  private static final int BRIDGED = 48;
  private static final int START = 56;
  private static final int CHILDREN = 64;
  private static final int CHILD_BYTES = 16;
  private static final int POINTER = 8;
  private static final int TAKEN = 12;

  private final BlockReader blocks;
  private final int block;
  private final ByteBuffer buffer;
  private final Slabs slabs;

  /** Reads a node. */
  Node(BlockReader blocks, int block) {
    this.blocks = blocks;
    this.block = block;
    this.buffer = blocks.copy(block);
    double[] bounds = new double[buffer.getInt(COUNT) + 1];
    bounds[0] = buffer.getDouble(START);
    for (int child = 0; child + 1 < bounds.length; child++) {
      bounds[child + 1] = buffer.getDouble(offset(child));
    }
    this.slabs = new Slabs(bounds);
  }

  /** A node with empty children, yet to be written. */
  Node(BlockReader blocks, int block, Slabs slabs, int catalog, long built) {
    this.blocks = blocks;
    this.block = block;
    this.slabs = slabs;
    this.buffer = blocks.newBuffer();
    buffer.putInt(COUNT, slabs.count()).putInt(CATALOG, catalog).putLong(BUILT, built);
    buffer.putDouble(START, slabs.bound(0));
    for (int child = 0; child < slabs.count(); child++) {
      buffer.putDouble(offset(child), slabs.bound(child + 1));
    }
  }

  private static int offset(int child) {
    return CHILDREN + child * CHILD_BYTES;
  }

  int block() {
    return block;
  }

  Slabs slabs() {
    return slabs;
  }

  int catalog() {
    return buffer.getInt(CATALOG);
  }

  int shortcut() {
    return buffer.getInt(SHORTCUT);
  }

  void setShortcut(int shortcut) {
    buffer.putInt(SHORTCUT, shortcut);
  }

  long built() {
    return buffer.getLong(BUILT);
  }

  /** The child's node, or 0 if it is a bucket or nothing. */
  int childNode(int child) {
    return Math.max(0, buffer.getInt(offset(child) + POINTER));
  }

  /** The child's bucket, or 0 if it is a node or nothing. */
  int childBucket(int child) {
    return Math.max(0, -buffer.getInt(offset(child) + POINTER));
  }

  void setChildNode(int child, int node) {
    buffer.putInt(offset(child) + POINTER, node);
  }

  void setChildBucket(int child, int bucket) {
    buffer.putInt(offset(child) + POINTER, -bucket);
  }

  boolean isBridged(int child) {
    return (buffer.getLong(BRIDGED) >>> child & 1) != 0;
  }

  void setBridged(int child, boolean bridged) {
    long others = buffer.getLong(BRIDGED) & ~(1L << child);
    buffer.putLong(BRIDGED, bridged ? others | 1L << child : others);
  }

  int taken(int child) {
    return buffer.getInt(offset(child) + TAKEN);
  }

  void setTaken(int child, int entries) {
    buffer.putInt(offset(child) + TAKEN, entries);
  }

  void write() {
    Blocks.writable(blocks).write(block, buffer);
  }
}
