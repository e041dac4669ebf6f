package org.pointlocation.server.datum;

import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.operation.transform.GeocentricTransform;

/**
 * Translates, turns and scales a point in space, after IOGP Guidance Note 7-2. With a pivot other
 * than the Earth's centre this is the Molodensky-Badekas method. Points start at height zero.
 */
final class Helmert implements Formula {
  private final GeocentricTransform source;
  private final GeocentricTransform target;
  private final double[] translation;
  private final double[] rotation;
  private final double scale;
  private final double[] pivot;

  /**
   * Lengths are in metres.
   *
   * @param rotation about x, y and z in radians, with the signs of the position vector convention
   * @param scale the factor, which is near 1
   */
  Helmert(
      Ellipsoid source,
      Ellipsoid target,
      double[] translation,
      double[] rotation,
      double scale,
      double[] pivot) {
    this.source = new GeocentricTransform(source, true);
    this.target = new GeocentricTransform(target, true);
    this.translation = translation;
    this.rotation = rotation;
    this.scale = scale;
    this.pivot = pivot;
  }

  @Override
  public boolean move(double[] point, boolean reverse) {
    double[] before = {point[0], point[1], 0};
    (reverse ? target : source).transform(before, 0, before, 0, 1);
    for (int axis = 0; axis < 3; axis++) {
      before[axis] -= pivot[axis] + (reverse ? translation[axis] : 0);
    }
    double[] after = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double turn = rotation[next] * before[last] - rotation[last] * before[next];
      after[axis] =
          pivot[axis]
              + (reverse
                  ? (before[axis] - turn) / scale
                  : (before[axis] + turn) * scale + translation[axis]);
    }
    (reverse ? source : target).inverseTransform(after, 0, after, 0, 1);
    point[0] = after[0];
    point[1] = after[1];
    return true;
  }
}
