package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.shooting.Side;

/**
 * Finds the block of a run's last level at an x: a static B-tree over the x at which each begins.
 *
 * <p>A node is an int height, an int count, that many doubles in ascending order, and as many int
 * blocks.
 */
final class SlabIndex {
  private static final int HEIGHT = 0;
  private static final int COUNT = 4;
  private static final int STARTS = 8;

  private SlabIndex() {}

  /** The block whose slab holds x, or {@code NONE} left of all slabs. */
  static int find(BlockReader blocks, int root, double x, Side side, BlockView view) {
    double limit = side == Side.RIGHT ? x : Math.nextDown(x);
    int block = root;
    do {
      blocks.view(block, view);
      if (!(view.getDouble(STARTS) <= limit)) {
        return NONE;
      }
      int count = view.getInt(COUNT);
      int at = 0;
      for (int rest = count; rest > 1; rest -= rest >>> 1) {
        int middle = at + (rest >>> 1);
        at = view.getDouble(STARTS + Double.BYTES * middle) <= limit ? middle : at;
      }
      block = view.getInt(child(count, at));
    } while (view.getInt(HEIGHT) > 0);
    return block;
  }

  /** Reports the blocks whose slabs meet a trapezoid, from left to right while it shrinks. */
  static void forEachIn(BlockReader blocks, int root, Trapezoid region, IntConsumer targets) {
    BlockView node = new BlockView();
    blocks.view(root, node);
    int count = node.getInt(COUNT);
    for (int i = 0; i < count && node.getDouble(STARTS + Double.BYTES * i) < region.to(); i++) {
      if (i + 1 < count && node.getDouble(STARTS + Double.BYTES * (i + 1)) <= region.from()) {
        continue;
      }
      if (node.getInt(HEIGHT) > 0) {
        forEachIn(blocks, node.getInt(child(count, i)), region, targets);
      } else {
        targets.accept(node.getInt(child(count, i)));
      }
    }
  }

  /** Reports the index's own blocks, and the blocks that it leads to. */
  static void visit(BlockReader blocks, int root, IntConsumer own, IntConsumer targets) {
    ByteBuffer node = blocks.copy(root);
    own.accept(root);
    int count = node.getInt(COUNT);
    for (int i = 0; i < count; i++) {
      int child = node.getInt(child(count, i));
      if (node.getInt(HEIGHT) > 0) {
        visit(blocks, child, own, targets);
      } else {
        targets.accept(child);
      }
    }
  }

  private static int child(int count, int index) {
    return STARTS + Double.BYTES * count + Integer.BYTES * index;
  }

  /** Collects slabs from left to right, one for each block of the level. */
  static final class Builder {
    private final DoubleArrayList starts = new DoubleArrayList();
    private final IntArrayList targets = new IntArrayList();

    void add(double start, int block) {
      starts.add(start);
      targets.add(block);
    }

    /** Drops a recent slab that turned out to have no width. */
    void forget(int block) {
      int index = targets.lastIndexOf(block);
      if (index >= 0) {
        starts.removeAtIndex(index);
        targets.removeAtIndex(index);
      }
    }

    /** Writes the index, which must have a slab, and returns its root. */
    int write(BlockWriter blocks) {
      return write(blocks, 0);
    }

    private int write(BlockWriter blocks, int height) {
      int capacity = (blocks.blockSize() - STARTS) / (Double.BYTES + Integer.BYTES);
      Builder parents = new Builder();
      for (int first = 0; first < starts.size(); first += capacity) {
        int count = Math.min(capacity, starts.size() - first);
        ByteBuffer node = blocks.newBuffer().putInt(HEIGHT, height).putInt(COUNT, count);
        for (int i = 0; i < count; i++) {
          node.putDouble(STARTS + Double.BYTES * i, starts.get(first + i));
          node.putInt(child(count, i), targets.get(first + i));
        }
        parents.add(starts.get(first), blocks.add(node));
      }
      return parents.targets.size() == 1
          ? parents.targets.get(0)
          : parents.write(blocks, height + 1);
    }
  }
}
