package org.pointlocation.shooting;

/** Which side of its x a ray runs on. It matters only where a segment ends at that x. */
public enum Side {
  /** The ray meets segments with {@code x1 < x <= x2}. */
  LEFT,
  /** The ray meets segments with {@code x1 <= x < x2}. */
  RIGHT;

  /** Whether a ray at {@code x} on this side passes through the range from x1 to x2. */
  public boolean spans(double x1, double x2, double x) {
    return this == RIGHT ? x1 <= x && x < x2 : x1 < x && x <= x2;
  }
}
