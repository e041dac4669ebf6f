package org.pointlocation.benchmark.data;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Computes Voronoi cells one at a time. A cell starts as the whole extent, and is cut by the sites
 * of ever wider rings of grid squares, until no site further out can reach it.
 */
final class Voronoi {
  /**
   * A compromise between towns, where squares are crowded, and the country, where most are empty.
   */
  private static final int SQUARES_PER_SITE = 3;

  private static final int NONE = -1;

  private final List<Site> sites;
  private final Envelope window;
  private final Envelope extent;
  private final double reach;
  private final int perSide;
  private final double squareSide;

  /** The sites of each square, as linked lists. */
  private final int[] first;

  private final int[] next;

  /**
   * Indexes the sites of a window.
   *
   * @param reach the distance from a site whose cell is asked for, within which no site is missing
   */
  Voronoi(List<Site> sites, Envelope window, Envelope extent, double reach) {
    this.sites = sites;
    this.window = window;
    this.extent = extent;
    this.reach = reach;
    perSide = (int) Math.ceil(Math.sqrt((double) SQUARES_PER_SITE * sites.size()));
    squareSide = window.maxExtent() / perSide;
    first = new int[perSide * perSide];
    next = new int[sites.size()];
    Arrays.fill(first, NONE);
    for (int index = 0; index < next.length; index++) {
      int square = row(sites.get(index)) * perSide + column(sites.get(index));
      next[index] = first[square];
      first[square] = index;
    }
  }

  /** The closed, counter-clockwise ring of one of the sites. */
  Coordinate[] cell(Site site) {
    Cell cell = new Cell(site, extent);
    int column = column(site);
    int row = row(site);
    for (int ring = 0; ring < perSide && (ring - 1) * squareSide < cell.influence(); ring++) {
      for (int y = Math.max(0, row - ring); y <= Math.min(perSide - 1, row + ring); y++) {
        int step = Math.abs(y - row) == ring ? 1 : 2 * ring;
        for (int x = column - ring; x <= column + ring; x += step) {
          if (x >= 0 && x < perSide) {
            cutBySquare(cell, y * perSide + x);
          }
        }
      }
    }
    if (cell.influence() > reach) {
      throw new IllegalStateException("The cell of " + site + " is too large; try another seed");
    }
    return cell.ring();
  }

  private void cutBySquare(Cell cell, int square) {
    for (int index = first[square]; index != NONE; index = next[index]) {
      cell.cut(sites.get(index));
    }
  }

  private int column(Site site) {
    return Math.min(perSide - 1, (int) ((site.x() - window.getMinX()) / squareSide));
  }

  private int row(Site site) {
    return Math.min(perSide - 1, (int) ((site.y() - window.getMinY()) / squareSide));
  }
}
