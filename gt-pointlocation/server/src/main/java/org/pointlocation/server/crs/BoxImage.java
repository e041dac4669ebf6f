package org.pointlocation.server.crs;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the box around the image of a box, from a grid of its points. Those with no place are left
 * out. A grid misses where longitudes wrap and where they meet, so a projected box that is taken to
 * degrees is also followed around its rim.
 */
final class BoxImage {
  /** Steps along each side of a box, whose edges may bend. */
  private static final int STEPS = 16;

  private static final double HALF_TURN = 180;
  private static final double POLE = 90;

  /** Converts a point of the grid. */
  interface Mapping {
    Coordinate point(double x, double y, boolean isMiddle);
  }

  private final Coordinate[][] grid = new Coordinate[STEPS + 1][STEPS + 1];
  private final Envelope around = new Envelope();

  /** Maps a box that is not empty. */
  BoxImage(Envelope box, Mapping mapping) {
    for (int i = 0; i <= STEPS; i++) {
      for (int j = 0; j <= STEPS; j++) {
        grid[i][j] =
            mapping.point(
                step(box.getMinX(), box.getMaxX(), i),
                step(box.getMinY(), box.getMaxY(), j),
                i == STEPS / 2 && j == i);
        if (grid[i][j].isValid()) {
          around.expandToInclude(grid[i][j]);
        }
      }
    }
  }

  /** The box around the grid's points. */
  Envelope plain() {
    return around;
  }

  /**
   * The same in degrees. It has all longitudes if the rim crosses the antimeridian, and reaches the
   * pole if the rim goes around one, which it does if it crosses an odd number of times.
   *
   * @param longitude the index of the longitude in a mapped point
   */
  Envelope inDegrees(int longitude) {
    int crossings = 0;
    boolean isClosed = true;
    for (int n = 0; n < 4 * STEPS; n++) {
      Coordinate from = rim(n);
      Coordinate to = rim(n + 1);
      isClosed &= from.isValid();
      if (Math.abs(from.getOrdinate(longitude) - to.getOrdinate(longitude)) > HALF_TURN) {
        crossings++;
      }
    }
    if (crossings == 0 || around.isNull()) {
      return around;
    }
    boolean isEastFirst = longitude == Coordinate.X;
    double south = isEastFirst ? around.getMinY() : around.getMinX();
    double north = isEastFirst ? around.getMaxY() : around.getMaxX();
    double latitude = isClosed && crossings % 2 == 1 ? Math.copySign(POLE, south + north) : north;
    Envelope widened =
        isEastFirst
            ? new Envelope(-HALF_TURN, HALF_TURN, latitude, latitude)
            : new Envelope(latitude, latitude, -HALF_TURN, HALF_TURN);
    widened.expandToInclude(around);
    return widened;
  }

  /** The points of the grid's four sides in turn. */
  private Coordinate rim(int n) {
    int along = n % STEPS;
    return switch (n / STEPS % 4) {
      case 0 -> grid[along][0];
      case 1 -> grid[STEPS][along];
      case 2 -> grid[STEPS - along][STEPS];
      default -> grid[0][STEPS - along];
    };
  }

  /** Gives both ends exactly, and never rounds to beyond them. */
  private static double step(double min, double max, int index) {
    double share = (double) index / STEPS;
    return Math.max(min, Math.min(max, min * (1 - share) + max * share));
  }
}
