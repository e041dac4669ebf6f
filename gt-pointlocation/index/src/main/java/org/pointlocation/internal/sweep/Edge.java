package org.pointlocation.internal.sweep;

import java.util.function.Consumer;
import org.pointlocation.internal.exact.Predicates;
import org.pointlocation.shooting.Segment;

/**
 * A non-vertical edge with a label on each side, as a sweep sees it. It is on the sweep line from
 * {@code from} to {@code to}, so it is trimmed by x range and never by computed coordinates.
 *
 * @param below the label under the edge, or {@link #NO_LABEL}
 * @param above the label over it, or {@link #NO_LABEL}
 * @param tag whatever the sweep's user needs to know besides
 */
public record Edge(
    double x1,
    double y1,
    double x2,
    double y2,
    double from,
    double to,
    int below,
    int above,
    long tag) {
  public static final int NO_LABEL = -1;

  /** The same stretch of the same edge with other labels. */
  public Edge labelled(int newBelow, int newAbove) {
    return new Edge(x1, y1, x2, y2, from, to, newBelow, newAbove, tag);
  }

  /** Reports the segments of an edge that is labelled with faces, the top edge first. */
  public void forEachSegment(Consumer<Segment> action) {
    if (below != NO_LABEL) {
      action.accept(new Segment(x1, y1, x2, y2, below, true));
    }
    if (above != NO_LABEL) {
      action.accept(new Segment(x1, y1, x2, y2, above, false));
    }
  }

  /** The order along the sweep line. Of edges that coincide, top edges come before bottom edges. */
  boolean isBelow(Edge other) {
    int order = compareHeight(other);
    return order != 0 ? order < 0 : tieRank() < other.tieRank();
  }

  public boolean coincides(Edge other) {
    return compareHeight(other) == 0;
  }

  public boolean crosses(Edge other) {
    return !isClearlyBelow(other)
        && !other.isClearlyBelow(this)
        && Predicates.cross(x1, y1, x2, y2, other.x1, other.y1, other.x2, other.y2);
  }

  private int compareHeight(Edge other) {
    return Predicates.compare(x1, y1, x2, y2, other.x1, other.y1, other.x2, other.y2);
  }

  private boolean isClearlyBelow(Edge other) {
    return y1 < other.y1 && y1 < other.y2 && y2 < other.y1 && y2 < other.y2;
  }

  private int tieRank() {
    return above == NO_LABEL ? 0 : below == NO_LABEL ? 2 : 1;
  }
}
