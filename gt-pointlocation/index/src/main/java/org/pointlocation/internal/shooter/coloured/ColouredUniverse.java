package org.pointlocation.internal.shooter.coloured;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.internal.storage.block.BlockWriter;

/**
 * Coloured search among the integers below a power of two, V, in O(log log_B V) blocks. A small
 * universe is a {@link ColouredTree}, and a large one is a {@link ClusteredUniverse} of smaller
 * ones. A key keeps the same value for as long as it has any colour.
 */
public interface ColouredUniverse extends BlockStructure {
  /** Makes an empty universe, of any size, and returns its root. */
  static int create(BlockWriter blocks) {
    return ColouredTree.create(blocks);
  }

  /** Opens the universe of keys with this many bits, and with one colour more than the shape. */
  static ColouredUniverse open(BlockReader blocks, int root, int bits, ColouredShape shape) {
    return bits > shape.baseBits()
        ? new ClusteredUniverse(blocks, root, bits, shape)
        : new Base(new ColouredTree(blocks, root, Integer.BYTES, Base.capacity(blocks, shape)));
  }

  /** The nearest key that has one of the colours. The search may start outside the universe. */
  @Nullable Match<Integer> find(int key, Colours wanted, Direction direction);

  /** Gives a key colours that it does not have yet. */
  void add(int key, Colours colours, int value);

  /** Takes from a key colours that it has. */
  void remove(int key, Colours colours);

  /** The base case, whose tree has big-endian keys so that their bytes sort as the numbers do. */
  record Base(ColouredTree tree) implements ColouredUniverse {
    /** The most entries that take the room of a branch of the shape's longer keys. */
    private static int capacity(BlockReader blocks, ColouredShape shape) {
      int size = blocks.blockSize();
      return shape.branchCapacity()
          * Branch.capacity(size, Integer.BYTES)
          / Branch.capacity(size, shape.keyBytes());
    }

    private static byte[] bytes(int key) {
      return ByteBuffer.allocate(Integer.BYTES).putInt(key).array();
    }

    @Override
    public @Nullable Match<Integer> find(int key, Colours wanted, Direction direction) {
      if (key < 0 && direction == Direction.BACKWARD) {
        return null;
      }
      Match<byte[]> match = tree.find(bytes(Math.max(key, 0)), wanted, direction);
      return match == null
          ? null
          : new Match<>(ByteBuffer.wrap(match.key()).getInt(), match.value());
    }

    @Override
    public void add(int key, Colours colours, int value) {
      tree.add(bytes(key), colours, value);
    }

    @Override
    public void remove(int key, Colours colours) {
      tree.remove(bytes(key), colours);
    }

    @Override
    public void forEachBlock(IntConsumer action) {
      tree.forEachBlock(action);
    }

    @Override
    public void check() {
      tree.check();
    }
  }
}
