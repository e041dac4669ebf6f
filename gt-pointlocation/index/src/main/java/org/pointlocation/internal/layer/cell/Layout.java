package org.pointlocation.internal.layer.cell;

import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.packed.Bits;
import org.pointlocation.internal.storage.packed.Frame;

/**
 * The layout of the tree's blocks. A block holds one to four siblings, each with as much of its
 * subtree as was packed with it.
 *
 * <pre>
 * block     0  u16 bytes in use
 *           2  the branches, and then the leaves
 * node      0  u16 0 for a leaf, 1 for a branch
 *           2  u16 bytes of its body
 *           4  i32 first overflow block, or 0
 * leaf      8  its body, unless empty: the {@link Frame} of x, that of y, and chains
 * branch    8  f64 split x, split y
 *          24  i32 the block of each quadrant, or 0 for this block
 *          40  u16 the offset of each quadrant, or 0 for an empty leaf
 *          48  its body: {@link Tags}, as i64 in ascending order
 * chain     0  i64 the key of its ring; plus 1 if it starts above its cell, and 2 if it ends there
 *           8  u16 vertices
 *          10  in those frames, the x of each vertex and then the y of each
 * </pre>
 *
 * A body that does not fit a block lies wholly in a list of overflow blocks. Each of those is laid
 * out like a leaf at offset 0, holds whole chains or tags, and names the next.
 */
final class Layout {
  static final int USED = 0;
  static final int FIRST_NODE = 2;

  static final int IS_BRANCH = 0;
  static final int BODY_BYTES = 2;
  static final int OVERFLOW = 4;
  static final int LEAF_BODY = 8;

  /** The first eight bytes of a branch that has no tags, read as one long. */
  static final long BARE_BRANCH = 1;

  static final int SPLIT_X = 8;
  static final int SPLIT_Y = 16;
  static final int CHILD_BLOCKS = 24;
  static final int CHILD_OFFSETS = 40;
  static final int BRANCH_BODY = 48;

  static final int STARTS_ABOVE = 1;
  static final int ENDS_ABOVE = 2;
  static final int CHAIN_VERTICES = 8;
  static final int CHAIN_XS = 10;
  static final int FRAMES_BYTES = 2 * Frame.BYTES;

  private Layout() {}

  /** The block of a branch's quadrant, or {@code NONE} for the branch's own. */
  static int childBlock(BlockView view, int branch, int quadrant) {
    return view.getInt(branch + CHILD_BLOCKS + Integer.BYTES * quadrant);
  }

  /** The offset of a branch's quadrant in its block, or 0 for an empty leaf. */
  static int childOffset(BlockView view, int branch, int quadrant) {
    return view.getUnsignedShort(branch + CHILD_OFFSETS + Character.BYTES * quadrant);
  }

  /** The bytes of a chain whose vertices take so many bits each. */
  static int chainBytes(int vertices, int vertexBits) {
    return CHAIN_XS + Bits.bytes(vertices * vertexBits);
  }

  /** The longest body that lies in its node, and the most that an overflow block takes. */
  static int maxBodyBytes(BlockReader blocks) {
    return blocks.blockSize() - FIRST_NODE - BRANCH_BODY;
  }
}
