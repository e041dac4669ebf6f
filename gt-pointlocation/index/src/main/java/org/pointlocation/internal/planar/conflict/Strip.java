package org.pointlocation.internal.planar.conflict;

import static org.pointlocation.internal.planar.sweep.Edge.NO_LABEL;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.polygon.EdgeVisitor;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.planar.sweep.EdgeSource;

/**
 * The edges of a few parts between two vertical lines, to be searched for a first conflict. Each
 * part must give all its edges in the strip, whatever their y.
 */
public final class Strip {
  private final double minX;
  private final double maxX;
  private final List<Edge> edges = new ArrayList<>();

  public Strip(double minX, double maxX) {
    this.minX = minX;
    this.maxX = maxX;
  }

  /** A visitor that adds one valid part, whose interior gets the label. */
  public EdgeVisitor part(int label) {
    return (ring, interiorLeft, x1, y1, x2, y2) ->
        add(x1, y1, x2, y2, interiorLeft ? label : NO_LABEL, interiorLeft ? NO_LABEL : label);
  }

  /** Where the parts overlap. A crossing just outside the strip may be found too. */
  public @Nullable Conflict overlap() {
    return firstConflict(true);
  }

  /** Adds a directed edge, with the labels to its left and right. */
  void add(double x1, double y1, double x2, double y2, int left, int right) {
    if (x1 > x2) {
      add(x2, y2, x1, y1, right, left);
    } else if (x1 < x2 && x1 < maxX && x2 > minX && minX < maxX) {
      edges.add(
          new Edge()
              .join(x1, y1, x2, y2)
              .trim(Math.max(x1, minX), Math.min(x2, maxX))
              .label(right, left));
    }
  }

  @Nullable Conflict firstConflict(boolean mayCoincide) {
    return new FirstConflict(mayCoincide).in(EdgeSource.sorting(edges));
  }

  private static final class FirstConflict extends ConflictSweep {
    private final boolean mayCoincide;
    private @Nullable Conflict found;

    FirstConflict(boolean mayCoincide) {
      this.mayCoincide = mayCoincide;
    }

    @Nullable Conflict in(EdgeSource edges) {
      sweep(edges);
      return found;
    }

    @Override
    boolean mayCoincide() {
      return mayCoincide;
    }

    @Override
    boolean resolve(@Nullable Item lower, @Nullable Item upper, Conflict conflict) {
      found = found == null ? conflict : found;
      return false;
    }
  }
}
