package org.pointlocation.internal.layer.cell;

import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.exact.Predicates;

/**
 * A rectangle of the tree, square but for rounding. An edge belongs to each cell that it meets,
 * borders included. A point on the border between two cells belongs to the right or upper one.
 *
 * <p>Quadrants are numbered by two bits: {@link #RIGHT} and {@link #UPPER}.
 */
record Cell(double minX, double minY, double maxX, double maxY) {
  static final int RIGHT = 1;
  static final int UPPER = 2;
  static final int QUADRANTS = 4;

  /** The margin of a first root, as a share of its side. It is odd, so no split follows a grid. */
  private static final double MARGIN = 0.0137;

  /** A square that {@link #surrounds} a box. */
  static Cell around(Envelope box) {
    double side = Math.min(Double.MAX_VALUE, Math.max(box.getWidth(), box.getHeight()));
    double margin = MARGIN * side;
    return new Cell(
        finite(Math.nextDown(box.getMinX() - margin)),
        finite(Math.nextDown(box.getMinY() - margin)),
        finite(Math.nextUp(Math.max(box.getMaxX(), box.getMinX() + side) + 2 * margin)),
        finite(Math.nextUp(Math.max(box.getMaxY(), box.getMinY() + side) + 2 * margin)));
  }

  /** Whether a box is inside, and touches only those borders beyond which there is no double. */
  boolean surrounds(Envelope box) {
    return !needsRoomBelow(minX, box.getMinX())
        && !needsRoomBelow(minY, box.getMinY())
        && !needsRoomBelow(-maxX, -box.getMaxX())
        && !needsRoomBelow(-maxY, -box.getMaxY());
  }

  /** The quadrant that this cell should be of a larger one, to get nearer to surrounding a box. */
  int quadrantToward(Envelope box) {
    return (maxX == Double.MAX_VALUE || needsRoomBelow(minX, box.getMinX()) ? RIGHT : 0)
        | (maxY == Double.MAX_VALUE || needsRoomBelow(minY, box.getMinY()) ? UPPER : 0);
  }

  /** The cell of twice the side of which this one is a quadrant. */
  Cell parent(int quadrant) {
    double side = Math.max(maxX - minX, maxY - minY);
    boolean right = (quadrant & RIGHT) != 0;
    boolean upper = (quadrant & UPPER) != 0;
    return new Cell(
        right ? finite(Math.nextDown(minX - side)) : minX,
        upper ? finite(Math.nextDown(minY - side)) : minY,
        right ? maxX : finite(Math.nextUp(maxX + side)),
        upper ? maxY : finite(Math.nextUp(maxY + side)));
  }

  Cell quadrant(int quadrant, double splitX, double splitY) {
    boolean right = (quadrant & RIGHT) != 0;
    boolean upper = (quadrant & UPPER) != 0;
    return new Cell(
        right ? splitX : minX, upper ? splitY : minY, right ? maxX : splitX, upper ? maxY : splitY);
  }

  double middleX() {
    return minX / 2 + maxX / 2;
  }

  double middleY() {
    return minY / 2 + maxY / 2;
  }

  /** Whether doubles are fine enough here to give four smaller cells. */
  boolean isDivisible() {
    return minX < middleX() && middleX() < maxX && minY < middleY() && middleY() < maxY;
  }

  /** Whether no point belongs to it. Only a root that grows against the least double leaves one. */
  boolean isVoid() {
    return minX == maxX || minY == maxY;
  }

  boolean holds(double x, double y) {
    return minX <= x && x <= maxX && minY <= y && y <= maxY;
  }

  /** Whether an edge is smaller than the cell. A single point is not: no split would shed it. */
  boolean isShort(RingEdge edge) {
    double width = Math.abs(edge.x2() - edge.x1());
    double height = Math.abs(edge.y2() - edge.y1());
    return width < maxX - minX && height < maxY - minY && (width > 0 || height > 0);
  }

  boolean meets(RingEdge edge) {
    double x1 = edge.x1();
    double y1 = edge.y1();
    double x2 = edge.x2();
    double y2 = edge.y2();
    if (Math.max(x1, x2) < minX
        || Math.min(x1, x2) > maxX
        || Math.max(y1, y2) < minY
        || Math.min(y1, y2) > maxY
        || isVoid()) {
      return false;
    }
    // The boxes meet, so the edge misses only if all corners are on one side of it.
    boolean rising = (x1 < x2) == (y1 < y2);
    return holds(x1, y1)
        || holds(x2, y2)
        || Predicates.orientation(x1, y1, x2, y2, minX, rising ? maxY : minY)
                * Predicates.orientation(x1, y1, x2, y2, maxX, rising ? minY : maxY)
            <= 0;
  }

  private static boolean needsRoomBelow(double border, double value) {
    return value <= border && border > -Double.MAX_VALUE;
  }

  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }
}
