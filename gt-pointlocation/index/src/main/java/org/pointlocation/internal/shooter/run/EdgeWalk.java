package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockReader.NONE;

import org.pointlocation.internal.storage.block.BlockReader;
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
      path[level] = new ChainBlock(x, side);
    }
  }

  /** The edge that the walk is on, dead or alive. */
  ChainBlock leaf() {
    return path[0];
  }

  /** As {@link ChainBlock#seek(double, double, double)}, in the whole run. */
  boolean seek(double y, double towardX, double towardY) {
    int block = SlabIndex.find(blocks, run.slabs(), x, side, leaf().view);
    if (block == NONE) {
      return false;
    }
    for (int level = path.length - 1; level >= 0; level--) {
      path[level].open(blocks, block, level);
      if (!path[level].seek(y, towardX, towardY)) {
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
