package org.pointlocation.internal.shooter.composite;

import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;
import org.pointlocation.shooting.Segment;

/**
 * Makes any segments that do not cross fit for a run, which takes at most one top edge and one
 * bottom edge where segments coincide. A <i>tie</i> is a segment that runs along an earlier one
 * with the interior on the same side. A sweep takes those out of the edges as they pass, and keeps
 * on the heap only the segments that one vertical line meets.
 */
final class TieFilter implements EdgeSource {
  private final EdgeSource source;
  private final Consumer<Segment> ties;
  private final Set<Segment> onLine = new TreeSet<>(TieFilter::compareHeightAndSide);
  private final PriorityQueue<Segment> ending =
      new PriorityQueue<>(Comparator.comparingDouble(Segment::x2));
  private final Edge passed = new Edge();

  /** Filters whole edges that are labelled with faces, and reports the ties among them. */
  TieFilter(EdgeSource source, Consumer<Segment> ties) {
    this.source = source;
    this.ties = ties;
  }

  @Override
  public @Nullable Edge next() {
    for (Edge edge = source.next(); edge != null; edge = source.next()) {
      while (!ending.isEmpty() && ending.element().x2() <= edge.x1()) {
        require(onLine.remove(ending.remove()), "segments do not cross, so they keep their order");
      }
      passed.copy(edge);
      edge.forEachSegment(this::admit);
      if (passed.below() != NO_LABEL || passed.above() != NO_LABEL) {
        return passed;
      }
    }
    return null;
  }

  private void admit(Segment side) {
    if (onLine.add(side)) {
      ending.add(side);
      return;
    }
    ties.accept(side);
    if (side.interiorBelow()) {
      passed.label(NO_LABEL, passed.above());
    } else {
      passed.label(passed.below(), NO_LABEL);
    }
  }

  private static int compareHeightAndSide(Segment a, Segment b) {
    int order = Predicates.compare(a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1(), b.x2(), b.y2());
    return order != 0 ? order : Boolean.compare(b.interiorBelow(), a.interiorBelow());
  }
}
