package org.pointlocation.cli.source;

import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;

/**
 * What a geometry has besides x and y.
 *
 * @param z whether some vertex has a height
 * @param m whether some vertex has a measure
 */
public record Ordinates(boolean z, boolean m) {
  /** Looks at the values, since JTS gives many flat geometries a z of NaN. */
  public static Ordinates of(Geometry geometry) {
    boolean z = false;
    boolean m = false;
    for (CoordinateSequence ring : Polygons.allRings(geometry)) {
      for (int i = 0; ring.getDimension() > 2 && i < ring.size(); i++) {
        z |= !Double.isNaN(ring.getZ(i));
        m |= !Double.isNaN(ring.getM(i));
      }
    }
    return new Ordinates(z, m);
  }
}
