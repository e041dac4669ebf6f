package org.pointlocation.internal.planar.distance;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Measures from one point. Arguments are in the layer's coordinates, and edges are straight in
 * those. A ruler is immutable.
 *
 * <p>A {@code limit} is the greatest distance that still matters to the caller. It saves work, and
 * never changes a distance that is within it.
 */
public sealed interface Ruler permits PlaneRuler, EllipsoidRuler {
  /**
   * A lower bound on the distance to all in a box that is within the limit. The box may be
   * infinite.
   */
  double toBox(double minX, double maxX, double minY, double maxY, double limit);

  /** The greatest limit up to which boxes are bounded at the least cost. It may be infinite. */
  double nearRange();

  /** The distance to an edge, the same in both directions; or anything above the limit. */
  double toEdge(double x1, double y1, double x2, double y2, double limit);

  /** A box that holds all points of an extent that are within the limit. */
  Envelope window(double limit, Envelope extent);

  /**
   * The coordinates that the point has in an extent. Longitudes repeat, so others may follow its
   * own.
   */
  List<Coordinate> placesIn(Envelope extent);
}
