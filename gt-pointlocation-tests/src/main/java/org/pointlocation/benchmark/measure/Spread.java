package org.pointlocation.benchmark.measure;

/** How the query points of a measurement lie. */
public enum Spread {
  UNIFORM("uniform"),
  CLUSTERED("clustered"),
  BORDER("near borders"),
  OFFSHORE("off the coast"),
  /** The measure has no choice of points. */
  NONE("");

  private final String label;

  Spread(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
