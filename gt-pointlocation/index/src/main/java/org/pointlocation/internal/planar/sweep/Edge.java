package org.pointlocation.internal.planar.sweep;

import java.util.function.Consumer;
import org.pointlocation.internal.planar.exact.Predicates;
import org.pointlocation.shooting.Segment;

/**
 * A non-vertical edge with a label on each side, as a sweep sees it. It is on the sweep line from
 * {@code from} to {@code to}, so it is trimmed by x range and never by computed coordinates.
 *
 * <p>Edges are overwritten and used again, because a load that allocates one for each of its
 * millions spends more time touching fresh heap than sweeping.
 */
public final class Edge {
  public static final int NO_LABEL = -1;

  private double x1;
  private double y1;
  private double x2;
  private double y2;
  private double from;
  private double to;
  private int below;
  private int above;
  private long tag;

  /** Sets the endpoints, left one first, and the x range to all that lies between them. */
  public Edge join(double leftX, double leftY, double rightX, double rightY) {
    x1 = leftX;
    y1 = leftY;
    x2 = rightX;
    y2 = rightY;
    return trim(leftX, rightX);
  }

  /** Becomes a segment, labelled with its face on the side of its interior. */
  public Edge set(Segment segment) {
    boolean top = segment.interiorBelow();
    return join(segment.x1(), segment.y1(), segment.x2(), segment.y2())
        .label(top ? segment.face() : NO_LABEL, top ? NO_LABEL : segment.face());
  }

  /** Sets the x range. */
  public Edge trim(double newFrom, double newTo) {
    from = newFrom;
    to = newTo;
    return this;
  }

  /** Sets the labels under and over the edge, either of which may be {@link #NO_LABEL}. */
  public Edge label(int newBelow, int newAbove) {
    below = newBelow;
    above = newAbove;
    return this;
  }

  /** Sets whatever the sweep's user needs to know besides. */
  public Edge tag(long newTag) {
    tag = newTag;
    return this;
  }

  public long tag() {
    return tag;
  }

  /** Becomes a copy of another edge. */
  public Edge copy(Edge other) {
    return join(other.x1, other.y1, other.x2, other.y2)
        .trim(other.from, other.to)
        .label(other.below, other.above)
        .tag(other.tag);
  }

  public double x1() {
    return x1;
  }

  public double y1() {
    return y1;
  }

  public double x2() {
    return x2;
  }

  public double y2() {
    return y2;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  public int below() {
    return below;
  }

  public int above() {
    return above;
  }

  /** The number of sides that have a label. */
  public int segments() {
    return (below == NO_LABEL ? 0 : 1) + (above == NO_LABEL ? 0 : 1);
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

  /** Whether the other edge goes on from this one's right endpoint, with no stretch left out. */
  public boolean leadsTo(Edge next) {
    return to == x2 && x2 == next.x1 && y2 == next.y1;
  }

  /** True only if this edge is below the other, without touching, at every x that they share. */
  boolean staysBelow(Edge other) {
    if (isClearlyBelow(other)) {
      return true;
    }
    boolean atLeft = x1 >= other.x1 ? other.sideOf(x1, y1) < 0 : sideOf(other.x1, other.y1) > 0;
    return atLeft && (x2 <= other.x2 ? other.sideOf(x2, y2) < 0 : sideOf(other.x2, other.y2) > 0);
  }

  private int sideOf(double x, double y) {
    return Predicates.orientation(x1, y1, x2, y2, x, y);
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
    if (isClearlyBelow(other)) {
      return -1;
    }
    return other.isClearlyBelow(this)
        ? 1
        : Predicates.compare(x1, y1, x2, y2, other.x1, other.y1, other.x2, other.y2);
  }

  private boolean isClearlyBelow(Edge other) {
    return y1 < other.y1 && y1 < other.y2 && y2 < other.y1 && y2 < other.y2;
  }

  private int tieRank() {
    return above == NO_LABEL ? 0 : below == NO_LABEL ? 2 : 1;
  }
}
