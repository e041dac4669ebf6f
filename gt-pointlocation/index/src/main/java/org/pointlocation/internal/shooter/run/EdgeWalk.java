package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** A path from a run's last level down to one edge at an x, which moves up or down edge by edge. */
final class EdgeWalk {
  private final BlockReader blocks;
  private final RunHeader run;
  private final double x;
  private final Side side;
  private final ChainBlock[] path;

  EdgeWalk(BlockReader blocks, RunHeader run, double x, Side side) {
    this.blocks = blocks;
    this.run = run;
    this.x = x;
    this.side = side;
    this.path = new ChainBlock[run.levels()];
    for (int level = 0; level < path.length; level++) {
      path[level] = new ChainBlock();
      path[level].aim(x, side);
    }
  }

  /** The edge that the walk is on, dead or alive. */
  ChainBlock leaf() {
    return path[0];
  }

  /** The edge that leads to the leaf, in a run of two levels or more. */
  ChainBlock router() {
    return path[1];
  }

  /** Moves to the first edge at or above y, and tells whether there is one. */
  boolean seek(double y) {
    return seek(y, null);
  }

  /** Moves to the first edge that is not below a segment, which spans x. */
  boolean seek(Segment along) {
    return seek(x == along.x1() ? along.y1() : Math.min(along.y1(), along.y2()), along);
  }

  private boolean seek(double y, @Nullable Segment along) {
    int block = SlabIndex.find(blocks, run.slabs(), x, side, leaf().view);
    if (block == NONE) {
      return false;
    }
    for (int level = path.length - 1; level >= 0; level--) {
      path[level].open(blocks, block, level);
      if (!path[level].seek(y, along)) {
        return false;
      }
      block = path[level].below();
    }
    return true;
  }

  /** Moves to the next edge up (1) or down (-1), and tells whether there is one. */
  boolean step(int direction) {
    return leaf().step(direction) || nextBlock(0, direction);
  }

  /** Moves to the nearest edge of the next block of a level. */
  boolean nextBlock(int level, int direction) {
    int parent = level + 1;
    if (parent == path.length || !(path[parent].step(direction) || nextBlock(parent, direction))) {
      return false;
    }
    path[level].open(blocks, path[parent].below(), level);
    path[level].rewind(direction);
    return path[level].step(direction);
  }
}
