package org.pointlocation.internal.shooter.run;

import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.internal.storage.table.PagedInts;

/** Two bits for each edge number of a run: whether its top and its bottom segment are deleted. */
final class DeadMarks {
  static final int TOP = 1;
  static final int BOTTOM = 2;

  private static final int EDGES_PER_INT = Integer.SIZE / 2;

  final PagedInts bits;

  DeadMarks(BlockReader blocks, int root) {
    bits = new PagedInts(blocks, root);
  }

  /** The sides that an edge with these labels was written with. */
  static int sides(int below, int above) {
    return (below == Edge.NO_LABEL ? 0 : TOP) | (above == Edge.NO_LABEL ? 0 : BOTTOM);
  }

  static int side(boolean interiorBelow) {
    return interiorBelow ? TOP : BOTTOM;
  }

  /** The edge's dead sides, read through a view that this moves. */
  int get(int number, BlockView view) {
    return bits.get(number / EDGES_PER_INT, view) >>> shift(number) & (TOP | BOTTOM);
  }

  void mark(int number, int side) {
    int index = number / EDGES_PER_INT;
    bits.set(index, bits.get(index) | side << shift(number));
  }

  private static int shift(int number) {
    return 2 * (number % EDGES_PER_INT);
  }
}
