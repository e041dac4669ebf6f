package org.pointlocation.cli.source;

import java.util.Arrays;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometry that a reader hands over when its file {@linkplain SourceFile#wantsPoints is read
 * for points}: a Point or MultiPoint, whose coordinates nobody has checked, and null for any other
 * type.
 */
public final class Points {
  private Points() {}

  /** The points in an array that has {@code stride} ordinates for each, x and y first. */
  public static Geometry of(double[] ordinates, int stride) {
    Geometry[] points = new Geometry[ordinates.length / stride];
    var sequences = Polygons.FACTORY.getCoordinateSequenceFactory();
    for (int i = 0; i < points.length; i++) {
      var xy = sequences.create(1, 2);
      xy.setOrdinate(0, 0, ordinates[i * stride]);
      xy.setOrdinate(0, 1, ordinates[i * stride + 1]);
      points[i] = Polygons.FACTORY.createPoint(xy);
    }
    return points.length == 0
        ? Polygons.FACTORY.createPoint()
        : Polygons.FACTORY.buildGeometry(Arrays.asList(points));
  }
}
