package org.pointlocation.internal.layer.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Deals the edges of a cell to its quadrants, and keeps each ring's parity the same.
 *
 * <p>In a cell, a ring's parity is a constant bit, flipped by {@link RingEdge#flips} for each of
 * the cell's edges. A quadrant has fewer edges and perhaps a lower top, so its constant differs.
 * Working out both sums at the quadrant's lower left corner tells by how much.
 */
final class Division {
  private final Cell cell;
  private final double splitX;
  private final double splitY;
  private final Cell[] quadrants = new Cell[Cell.QUADRANTS];
  private final Tags constants = new Tags();

  /** Starts with the rings whose constant is 1 in the whole cell. */
  Division(Cell cell, Node.Branch branch, long[] oddRings) {
    this.cell = cell;
    this.splitX = branch.splitX;
    this.splitY = branch.splitY;
    Arrays.setAll(quadrants, quadrant -> cell.quadrant(quadrant, splitX, splitY));
    constants.flip(oddRings, Tags.EVERY_QUADRANT);
  }

  Cell quadrant(int quadrant) {
    return quadrants[quadrant];
  }

  /** Takes edges that meet the cell, and returns those that meet each quadrant. */
  List<List<RingEdge>> deal(List<RingEdge> edges) {
    List<List<RingEdge>> shares =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (RingEdge edge : edges) {
      int quadrant = quadrantOfInner(edge.x1(), edge.y1());
      if (quadrant >= 0 && quadrant == quadrantOfInner(edge.x2(), edge.y2())) {
        shares.get(quadrant).add(edge);
      } else {
        constants.flip(edge.ring(), dealAcross(edge, shares));
      }
    }
    return shares;
  }

  /** The quadrants' constants as {@link Tags}, once all edges have been dealt. */
  long[] constants() {
    return constants.toArray();
  }

  /**
   * The quadrant that has a point in its interior, or -1. Most edges lie inside one quadrant, where
   * they pass above no corner and so change no constant.
   */
  private int quadrantOfInner(double x, double y) {
    boolean inside = cell.minX() < x && x < cell.maxX() && cell.minY() < y && y < cell.maxY();
    return inside && x != splitX && y != splitY
        ? (x > splitX ? Cell.RIGHT : 0) | (y > splitY ? Cell.UPPER : 0)
        : -1;
  }

  /** Deals any edge, and returns the quadrants whose constant it flips, as bits. */
  private int dealAcross(RingEdge edge, List<List<RingEdge>> shares) {
    int flipped = 0;
    for (int index = 0; index < Cell.QUADRANTS; index++) {
      Cell quadrant = quadrants[index];
      boolean flips = edge.flips(quadrant.minX(), quadrant.minY(), cell.maxY());
      if (quadrant.meets(edge)) {
        shares.get(index).add(edge);
        flips ^= edge.flips(quadrant.minX(), quadrant.minY(), quadrant.maxY());
      }
      flipped |= flips ? 1 << index : 0;
    }
    return flipped;
  }
}
