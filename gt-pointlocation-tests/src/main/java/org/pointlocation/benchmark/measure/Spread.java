package org.pointlocation.benchmark.measure;

/** How the query points of a measurement lie. */
public enum Spread {
  UNIFORM,
  CLUSTERED,
  /** The measure has no choice of points. */
  NONE
}
