package org.pointlocation.store;

/**
 * What a commit changed. Segments count the difference of the polygons' edge sets, one for each
 * side of a non-vertical edge.
 *
 * @param featuresAdded features that are new
 * @param featuresChanged features whose geometry or attributes were replaced
 * @param featuresRemoved features that are gone
 * @param segmentsAdded segments inserted
 * @param segmentsRemoved segments deleted
 */
public record EditCounts(
    long featuresAdded,
    long featuresChanged,
    long featuresRemoved,
    long segmentsAdded,
    long segmentsRemoved) {
  /** No change. */
  public static final EditCounts NONE = new EditCounts(0, 0, 0, 0, 0);

  /** The sum of these counts and others. */
  public EditCounts plus(EditCounts other) {
    return new EditCounts(
        featuresAdded + other.featuresAdded,
        featuresChanged + other.featuresChanged,
        featuresRemoved + other.featuresRemoved,
        segmentsAdded + other.segmentsAdded,
        segmentsRemoved + other.segmentsRemoved);
  }
}
