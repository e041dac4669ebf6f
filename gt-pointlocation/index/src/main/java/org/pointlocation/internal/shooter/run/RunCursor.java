package org.pointlocation.internal.shooter.run;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;
import org.pointlocation.shooting.RayCursor;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * A ray through a run. It steps over dead edges, and once those have led it to the end of a leaf,
 * it goes on in the rank index if the run has one.
 */
final class RunCursor implements RayCursor {
  private final Run run;
  private final EdgeWalk walk;
  private final double x;
  private final Side side;
  private final BlockView marks = new BlockView();
  private boolean onEdge;
  private int sidesLeft;
  private @Nullable RayCursor byRank;

  RunCursor(Run run, EdgeWalk walk, double x, double y, Side side) {
    this.run = run;
    this.walk = walk;
    this.x = x;
    this.side = side;
    onEdge = walk.seek(y);
    sidesLeft = onEdge ? run.liveSides(walk.leaf(), marks) : 0;
  }

  @Override
  public @Nullable Segment next() {
    while (sidesLeft == 0 && onEdge) {
      advance();
    }
    if (sidesLeft == 0) {
      return byRank == null ? null : byRank.next();
    }
    boolean top = (sidesLeft & DeadMarks.TOP) != 0;
    sidesLeft &= ~DeadMarks.side(top);
    return walk.leaf().segment(top);
  }

  private void advance() {
    ChainBlock leaf = walk.leaf();
    if (!leaf.step(1)) {
      RankIndex ranks = run.liveSides(leaf, marks) == 0 ? run.rankIndex() : null;
      byRank = ranks == null ? null : ranks.above(leaf.number(), x, side);
      onEdge = byRank == null && walk.nextBlock(0, 1);
    }
    sidesLeft = onEdge ? run.liveSides(leaf, marks) : 0;
  }
}
