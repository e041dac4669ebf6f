package org.pointlocation.internal.storage.block;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The root of a store that holds one structure and no layers.
 *
 * <pre>
 *  0  the 8 bytes "SEGMENTS", with which no catalog of layers starts
 *  8  int  the kind of structure
 * 12  int  its root block
 * </pre>
 */
public record LoneRoot(int kind, int structure) {
  private static final long MARK = 0x53_54_4E_45_4D_47_45_53L;

  /** The content of a store's root block, or null if it is something else. */
  public static @Nullable LoneRoot read(BlockReader blocks, int root) {
    ByteBuffer content = blocks.read(root);
    return content.getLong() == MARK ? new LoneRoot(content.getInt(), content.getInt()) : null;
  }

  /** Writes this to a new block, and returns its number. */
  public int write(BlockWriter blocks) {
    return blocks.add(blocks.newBuffer().putLong(MARK).putInt(kind).putInt(structure));
  }
}
