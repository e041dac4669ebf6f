package org.pointlocation.server.datum;

/** Moves points between two datums. Threads may share it. */
interface Formula {
  /**
   * Moves a longitude and latitude in place, forwards or in reverse.
   *
   * @return false if the formula has no answer there, which leaves the point undefined
   */
  boolean move(double[] point, boolean reverse);

  /** Adds the same degrees everywhere. */
  static Formula offset(double longitude, double latitude) {
    return (point, reverse) -> {
      point[0] += reverse ? -longitude : longitude;
      point[1] += reverse ? -latitude : latitude;
      return true;
    };
  }
}
