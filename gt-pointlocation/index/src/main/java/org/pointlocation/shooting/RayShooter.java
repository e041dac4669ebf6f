package org.pointlocation.shooting;

/**
 * A changing set of segments that answers vertical ray shooting queries exactly.
 *
 * <p>Segments may touch and coincide, but <b>must not cross</b>. The shooter does not test this:
 * after inserting a segment that crosses a stored one, its answers are undefined. Crossing a
 * segment that has been deleted is fine.
 */
public interface RayShooter {
  /** Adds a segment that is not stored yet and crosses no stored segment. */
  void insert(Segment segment);

  /**
   * Removes a segment.
   *
   * @return false, having changed nothing, if the segment is not stored
   */
  boolean delete(Segment segment);

  /** Shoots a ray upwards. Segments that pass through the point itself come first. */
  RayCursor shoot(double x, double y, Side side);

  /** The number of segments stored. */
  long size();
}
