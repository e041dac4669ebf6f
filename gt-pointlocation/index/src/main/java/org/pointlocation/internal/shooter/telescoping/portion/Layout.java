package org.pointlocation.internal.shooter.telescoping.portion;

import org.pointlocation.internal.shooter.telescoping.order.Segments;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * The blocks of a portion, for a base node with f children. The fields from offset 6 to the body
 * are filled only in the portion's root, whose block number never changes.
 *
 * <pre>
 *  0  u8     kind: 2 leaf, 3 branch
 *  1  u8     f
 *  2  u16    n: pieces of a leaf, children of a branch
 *  4  u16    m: bridges of a leaf, buffered updates of a branch
 *  6  int    the portion below this one, or 0
 * 10  int    updates left until the portion is rebuilt
 * 14  float  the portion's weight
 * 18  f - 1 doubles, the boundaries between the child slabs; then the body
 *
 * leaf    n u16     each piece's units
 *         f links   the exits: int block, float weight
 *         m bridges ascending: u16 piece, u8 slab, link
 *         n segments
 * branch  n u16     the slabs that each child has a router for
 *         n times   int block, float weight, u8 1 if the child is a leaf
 *         f times n segments: the routers, slab by slab
 *         m updates u16 units, u8 1 for a deletion, segment
 * </pre>
 */
final class Layout {
  static final int LEAF = 2;
  static final int BRANCH = 3;

  static final int KIND = 0;
  static final int SLABS = 1;
  static final int COUNT = 2;
  static final int EXTRAS = 4;
  static final int BELOW = 6;
  static final int CREDIT = 10;
  static final int WEIGHT = 14;
  static final int BOUNDARIES = 18;

  static final int UNITS_BYTES = 2;
  static final int PIECE_BYTES = UNITS_BYTES + Segments.BYTES;
  static final int LINK_WEIGHT = 4;
  static final int LINK_BYTES = 8;
  static final int BRIDGE_SLAB = 2;
  static final int BRIDGE_LINK = 3;
  static final int BRIDGE_BYTES = BRIDGE_LINK + LINK_BYTES;
  static final int CHILD_IS_LEAF = LINK_BYTES;
  static final int CHILD_BYTES = LINK_BYTES + 1;
  static final int UPDATE_DELETES = 2;
  static final int UPDATE_SEGMENT = 3;
  static final int UPDATE_BYTES = UPDATE_SEGMENT + Segments.BYTES;

  private Layout() {}

  static boolean isLeaf(BlockView view) {
    return view.getUnsignedByte(KIND) == LEAF;
  }

  static int slabs(BlockView view) {
    return view.getUnsignedByte(SLABS);
  }

  static int count(BlockView view) {
    return view.getUnsignedShort(COUNT);
  }

  static int extras(BlockView view) {
    return view.getUnsignedShort(EXTRAS);
  }

  static int body(int slabs) {
    return BOUNDARIES + (slabs - 1) * Double.BYTES;
  }

  static int units(int slabs, int index) {
    return body(slabs) + index * UNITS_BYTES;
  }

  static int exit(int slabs, int count, int slab) {
    return units(slabs, count) + slab * LINK_BYTES;
  }

  static int bridge(int slabs, int count, int index) {
    return exit(slabs, count, slabs) + index * BRIDGE_BYTES;
  }

  static int child(int slabs, int count, int index) {
    return units(slabs, count) + index * CHILD_BYTES;
  }

  static int router(int slabs, int count, int slab, int index) {
    return child(slabs, count, count) + (slab * count + index) * Segments.BYTES;
  }

  static int buffer(int slabs, int count) {
    return router(slabs, count, slabs, 0);
  }
}
