package org.pointlocation.server.wfs;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Lists a polygon's rings, shell first, for the GML and GeoJSON output. */
final class Rings {
  private Rings() {}

  /** The shell and then the holes, without empty rings, which neither format can write. */
  static List<CoordinateSequence> of(Polygon polygon) {
    return IntStream.rangeClosed(0, polygon.getNumInteriorRing())
        .mapToObj(i -> i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1))
        .filter(ring -> !ring.isEmpty())
        .map(LinearRing::getCoordinateSequence)
        .toList();
  }
}
