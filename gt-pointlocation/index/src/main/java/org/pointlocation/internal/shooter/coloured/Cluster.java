package org.pointlocation.internal.shooter.coloured;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * One entry of the paper's array A: the least and the greatest key of each colour in a subinterval
 * of a universe. Keys count from the subinterval's start. This is a private copy of the block.
 *
 * <pre>
 * 0  i32  the root of the universe of the keys between the extremes, or 0
 * 4       for each colour: least key + 1 (i32, 0 if none), its value (i32), then the greatest alike
 * </pre>
 */
final class Cluster {
  private static final int EXTREME_BYTES = 2 * Integer.BYTES;

  private final BlockReader blocks;
  private final int block;
  private final ByteBuffer buffer;

  Cluster(BlockReader blocks, int block) {
    this.blocks = blocks;
    this.block = block;
    this.buffer = blocks.copy(block);
  }

  static int bytes(int colours) {
    return offset(colours, Direction.FORWARD);
  }

  private static int offset(int colour, Direction direction) {
    return Integer.BYTES + (2 * colour + (direction == Direction.FORWARD ? 0 : 1)) * EXTREME_BYTES;
  }

  int block() {
    return block;
  }

  int inner() {
    return buffer.getInt(0);
  }

  void setInner(int root) {
    buffer.putInt(0, root);
  }

  /** The key of a colour that a search in this direction meets first. */
  @Nullable Match<Integer> first(int colour, Direction direction) {
    int at = offset(colour, direction);
    int key = buffer.getInt(at) - 1;
    return key < 0 ? null : new Match<>(key, buffer.getInt(at + Integer.BYTES));
  }

  void setFirst(int colour, Direction direction, @Nullable Match<Integer> match) {
    int at = offset(colour, direction);
    buffer.putInt(at, match == null ? 0 : match.key() + 1);
    buffer.putInt(at + Integer.BYTES, match == null ? 0 : match.value());
  }

  /** The nearest of the extremes of the wanted colours, among the first {@code colours}. */
  @Nullable Match<Integer> nearestExtreme(
      int key, Colours wanted, int colours, Direction direction) {
    Match<Integer> nearest = null;
    for (int colour = 0; colour < colours; colour++) {
      if (!wanted.meets(Colours.of(colour))) {
        continue;
      }
      for (Direction end : Direction.values()) {
        Match<Integer> extreme = first(colour, end);
        if (extreme != null
            && direction.reaches(key, extreme.key())
            && (nearest == null || direction.reaches(extreme.key(), nearest.key()))) {
          nearest = extreme;
        }
      }
    }
    return nearest;
  }

  void write() {
    Blocks.writable(blocks).write(block, buffer);
  }
}
