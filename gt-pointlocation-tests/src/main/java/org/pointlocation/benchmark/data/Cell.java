package org.pointlocation.benchmark.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A convex Voronoi cell under construction. Cutting only settles which neighbours it has. Each
 * vertex is then computed from the sites that meet there, in an order that does not depend on the
 * cell, so all the cells at a vertex round it alike.
 */
final class Cell {
  private final Site site;
  private final Envelope extent;
  private List<Corner> corners = new ArrayList<>();
  private double squaredInfluence = Double.POSITIVE_INFINITY;

  /**
   * A corner, relative to the site, and what lies beyond the edge that starts there: a neighbour,
   * or else the side of the extent that {@code wall} names.
   */
  private record Corner(double x, double y, @Nullable Site neighbour, Wall wall) {}

  private enum Wall {
    SOUTH,
    EAST,
    NORTH,
    WEST
  }

  Cell(Site site, Envelope extent) {
    this.site = site;
    this.extent = extent;
    double west = extent.getMinX() - site.x();
    double east = extent.getMaxX() - site.x();
    double south = extent.getMinY() - site.y();
    double north = extent.getMaxY() - site.y();
    corners.add(new Corner(west, south, null, Wall.SOUTH));
    corners.add(new Corner(east, south, null, Wall.EAST));
    corners.add(new Corner(east, north, null, Wall.NORTH));
    corners.add(new Corner(west, north, null, Wall.WEST));
    measure();
  }

  /** The distance beyond which a site cannot cut the cell: twice that of the furthest corner. */
  double influence() {
    return Math.sqrt(squaredInfluence);
  }

  /** Gives up what is nearer to another site. */
  void cut(Site other) {
    double dx = other.x() - site.x();
    double dy = other.y() - site.y();
    if (dx * dx + dy * dy >= squaredInfluence || !isCut(dx, dy)) {
      return;
    }
    List<Corner> kept = new ArrayList<>(corners.size() + 1);
    Corner from = corners.get(corners.size() - 1);
    for (Corner to : corners) {
      double before = excess(from, dx, dy);
      double after = excess(to, dx, dy);
      if ((before > 0) != (after > 0)) {
        double along = before / (before - after);
        double x = from.x() + along * (to.x() - from.x());
        double y = from.y() + along * (to.y() - from.y());
        kept.add(new Corner(x, y, after > 0 ? other : from.neighbour(), from.wall()));
      }
      if (after <= 0) {
        kept.add(to);
      }
      from = to;
    }
    corners = kept;
    measure();
  }

  Coordinate[] ring() {
    int count = corners.size();
    Coordinate[] ring = new Coordinate[count + 1];
    for (int index = 0; index < count; index++) {
      ring[index] = vertex(corners.get((index + count - 1) % count), corners.get(index));
    }
    ring[count] = ring[0].copy();
    return ring;
  }

  private boolean isCut(double dx, double dy) {
    for (Corner corner : corners) {
      if (excess(corner, dx, dy) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Positive where a corner is nearer to the site at (dx, dy) than to the cell's own. */
  private static double excess(Corner corner, double dx, double dy) {
    return dx * (2 * corner.x() - dx) + dy * (2 * corner.y() - dy);
  }

  private void measure() {
    double furthest = 0;
    for (Corner corner : corners) {
      furthest = Math.max(furthest, corner.x() * corner.x() + corner.y() * corner.y());
    }
    squaredInfluence = 4 * furthest;
  }

  /** Where the edges that start at two successive corners meet. */
  private Coordinate vertex(Corner incoming, Corner outgoing) {
    Site a = incoming.neighbour();
    Site b = outgoing.neighbour();
    if (a != null) {
      return b != null ? circumcentre(site, a, b) : onWall(site, a, outgoing.wall());
    }
    if (b != null) {
      return onWall(site, b, incoming.wall());
    }
    double before = position(incoming.wall());
    double after = position(outgoing.wall());
    return isVertical(incoming.wall())
        ? new Coordinate(before, after)
        : new Coordinate(after, before);
  }

  private static Coordinate circumcentre(Site a, Site b, Site c) {
    if (b.precedes(a)) {
      return circumcentre(b, a, c);
    }
    if (c.precedes(b)) {
      return circumcentre(a, c, b);
    }
    double bx = b.x() - a.x();
    double by = b.y() - a.y();
    double cx = c.x() - a.x();
    double cy = c.y() - a.y();
    double toB = bx * bx + by * by;
    double toC = cx * cx + cy * cy;
    double divisor = 2 * (bx * cy - by * cx);
    return new Coordinate(
        a.x() + (cy * toB - by * toC) / divisor, a.y() + (bx * toC - cx * toB) / divisor);
  }

  /** Where the bisector of two sites meets a wall. Swapping the sites changes no bit. */
  private Coordinate onWall(Site a, Site b, Wall wall) {
    double middleX = (a.x() + b.x()) / 2;
    double middleY = (a.y() + b.y()) / 2;
    double dx = b.x() - a.x();
    double dy = b.y() - a.y();
    double at = position(wall);
    return isVertical(wall)
        ? new Coordinate(at, middleY - (at - middleX) * dx / dy)
        : new Coordinate(middleX - (at - middleY) * dy / dx, at);
  }

  private static boolean isVertical(Wall wall) {
    return wall == Wall.EAST || wall == Wall.WEST;
  }

  private double position(Wall wall) {
    return switch (wall) {
      case SOUTH -> extent.getMinY();
      case EAST -> extent.getMaxX();
      case NORTH -> extent.getMaxY();
      case WEST -> extent.getMinX();
    };
  }
}
