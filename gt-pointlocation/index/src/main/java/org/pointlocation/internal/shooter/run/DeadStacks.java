package org.pointlocation.internal.shooter.run;

import static org.pointlocation.internal.storage.block.BlockStructure.require;

import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.Segment;

/**
 * Tells whether a deletion has left a tall stack: {@value #TALL} adjacent leaves that have no live
 * edge at some x. A ray through a run without one reads fewer than that many leaves in vain.
 *
 * <p>A new stack includes the edge that has just died, so the search goes along that edge. At each
 * x it counts dead leaves up and down, as far as a leaf with a live edge. The count cannot grow
 * until one of those live edges, or the router of one of those leaves, ends, so that is the next x.
 * It reads the leaves that hold the edge and their near neighbours. Copies are a constant share of
 * a run, so over all deletions that is O(1) leaves for each.
 */
final class DeadStacks {
  /** A walk over this many leaves costs about as many reads as the rank index. */
  static final int TALL = 8;

  private final Run run;
  private final Segment dead;
  private final int number;
  private final BlockView marks = new BlockView();
  private double nextX;

  /** For a dead segment, whose edge has this number in a run of two levels or more. */
  DeadStacks(Run run, Segment dead, int number) {
    this.run = run;
    this.dead = dead;
    this.number = number;
  }

  /** Searches from a walk that is on the dead edge at its left end, and moves that walk. */
  boolean hasTallOne(EdgeWalk start) {
    for (double x = dead.x1(); x < dead.x2(); x = nextX) {
      nextX = dead.x2();
      EdgeWalk walk = x == dead.x1() ? start : onDeadEdge(x);
      if (isDead(walk) && 1 + deadLeaves(walk, 1) + deadLeaves(onDeadEdge(x), -1) >= TALL) {
        return true;
      }
    }
    return false;
  }

  private int deadLeaves(EdgeWalk walk, int direction) {
    int count = 0;
    while (count < TALL && walk.nextBlock(0, direction) && isDead(walk)) {
      count++;
    }
    return count;
  }

  /** Whether the walk's leaf has no live edge at its x. It notes how far that is sure to last. */
  private boolean isDead(EdgeWalk walk) {
    nextX = Math.min(nextX, walk.router().end());
    ChainBlock leaf = walk.leaf();
    for (leaf.rewind(1); leaf.step(1); ) {
      if (run.liveSides(leaf, marks) != 0) {
        nextX = Math.min(nextX, leaf.end());
        return false;
      }
    }
    return true;
  }

  private EdgeWalk onDeadEdge(double x) {
    EdgeWalk walk = run.walkAt(x);
    boolean found = walk.seek(dead);
    while (found && walk.leaf().number() != number) {
      found = walk.step(1);
    }
    require(found, "the routers lead to an edge all along it");
    return walk;
  }
}
