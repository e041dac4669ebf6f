package org.pointlocation.internal.shooter.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.shooter.Trapezoid;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * Cuts a trapezoid at the leftmost endpoint of a run's live segments that lies in it, reading only
 * the blocks whose regions the trapezoid meets.
 *
 * <p>A block's region reaches from its router down to the next router. So a router leads into the
 * trapezoid unless it is under the floor, or a lower router is over the ceiling already.
 */
final class VertexSearch {
  /** A block, and the x range in which its region may meet the trapezoid. */
  private record Visit(int block, double from, double to) {}

  private final BlockReader blocks;
  private final Run run;
  private final Trapezoid region;
  private final ChainBlock chains = new ChainBlock();
  private final BlockView marks = new BlockView();

  /** Where no router so far is over the ceiling: disjoint x ranges, as pairs in no order. */
  private final DoubleArrayList uncovered = new DoubleArrayList();

  VertexSearch(BlockReader blocks, Run run, Trapezoid region) {
    this.blocks = blocks;
    this.run = run;
    this.region = region;
  }

  /** Searches a block of some level and the blocks under it, within an x range. */
  void search(int block, int level, double from, double to) {
    chains.open(blocks, block, level);
    if (level == 0) {
      chains.forEachEdgeIn(region.from(), region.to(), (edge, copy) -> cutAtEndOf(edge));
      return;
    }
    List<Visit> visits = new ArrayList<>();
    uncovered.clear();
    uncovered.addAll(Math.max(from, region.from()), Math.min(to, region.to()));
    chains.forEachEdgeIn(uncovered.get(0), uncovered.get(1), (edge, copy) -> pass(edge, visits));
    visits.sort(Comparator.comparingDouble(Visit::from));
    for (Visit visit : visits) {
      if (visit.from() < region.to()) {
        search(visit.block(), level - 1, visit.from(), visit.to());
      }
    }
  }

  private void cutAtEndOf(Edge edge) {
    boolean left = region.contains(edge.x1(), edge.y1());
    if ((left || region.contains(edge.x2(), edge.y2())) && run.liveSides(chains, marks) != 0) {
      region.cutAt(left ? edge.x1() : edge.x2());
    }
  }

  /** Takes the next router from the bottom. */
  private void pass(Edge router, List<Visit> visits) {
    for (int i = uncovered.size() - 2; i >= 0; i -= 2) {
      double from = Math.max(router.from(), uncovered.get(i));
      double to = Math.min(router.to(), uncovered.get(i + 1));
      if (from >= to || (isUnder(router, from) && isUnder(router, to))) {
        continue;
      }
      include(visits, router.below(), from, to);
      if (isOver(router, from) && isOver(router, to)) {
        double end = uncovered.removeAtIndex(i + 1);
        keepUncovered(uncovered.removeAtIndex(i), from);
        keepUncovered(to, end);
      }
    }
  }

  private void keepUncovered(double from, double to) {
    if (from < to) {
      uncovered.add(from);
      uncovered.add(to);
    }
  }

  private static void include(List<Visit> visits, int block, double from, double to) {
    for (int i = 0; i < visits.size(); i++) {
      Visit known = visits.get(i);
      if (known.block() == block) {
        visits.set(i, new Visit(block, Math.min(from, known.from()), Math.max(to, known.to())));
        return;
      }
    }
    visits.add(new Visit(block, from, to));
  }

  private boolean isUnder(Edge edge, double x) {
    return region.passesUnder(edge.x1(), edge.y1(), edge.x2(), edge.y2(), x);
  }

  private boolean isOver(Edge edge, double x) {
    return region.passesOver(edge.x1(), edge.y1(), edge.x2(), edge.y2(), x);
  }
}
