package org.pointlocation.store;

/**
 * Something irregular about a feature's geometry. Such features are stored as given and located
 * exactly.
 *
 * @param featureId the feature's id, without the layer's name
 * @param kind what is irregular
 * @param x the x of a place at or near the flaw
 * @param y the y of that place
 */
public record Flaw(String featureId, Kind kind, double x, double y) {
  /** The kinds of flaw. */
  public enum Kind {
    /** A valid part overlaps another valid part. */
    OVERLAP,
    /** A part's own rings cross, nest wrongly, have no area or run along each other. */
    INVALID
  }
}
