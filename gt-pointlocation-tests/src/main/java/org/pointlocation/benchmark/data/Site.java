package org.pointlocation.benchmark.data;

/** The point around which a parcel forms. */
record Site(double x, double y) {
  /** A total order, by which all cells at a vertex compute it from the same terms. */
  boolean precedes(Site other) {
    return x < other.x || (x == other.x && y < other.y);
  }
}
