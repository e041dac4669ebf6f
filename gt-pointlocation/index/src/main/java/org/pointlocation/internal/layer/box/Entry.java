package org.pointlocation.internal.layer.box;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * One entry of a {@link BoxNode} on the heap: a box of floats and an id. In a leaf the id is the
 * caller's; above the leaves it is the block of a child.
 */
record Entry(float minX, float minY, float maxX, float maxY, int id) {
  /** The least box of floats around an envelope. Beyond the floats' range it is infinite. */
  static Entry around(Envelope box, int id) {
    if (!(box.getMinX() <= box.getMaxX() && box.getMinY() <= box.getMaxY())) {
      throw new IllegalArgumentException("The box of " + id + " is empty or not a number");
    }
    return new Entry(
        down(box.getMinX()), down(box.getMinY()), up(box.getMaxX()), up(box.getMaxY()), id);
  }

  /** The least box around some entries. */
  static Entry around(List<Entry> entries, int id) {
    float minX = Float.POSITIVE_INFINITY;
    float minY = Float.POSITIVE_INFINITY;
    float maxX = Float.NEGATIVE_INFINITY;
    float maxY = Float.NEGATIVE_INFINITY;
    for (Entry entry : entries) {
      minX = Math.min(minX, entry.minX);
      minY = Math.min(minY, entry.minY);
      maxX = Math.max(maxX, entry.maxX);
      maxY = Math.max(maxY, entry.maxY);
    }
    return new Entry(minX, minY, maxX, maxY, id);
  }

  boolean covers(Entry other) {
    return minX <= other.minX && minY <= other.minY && maxX >= other.maxX && maxY >= other.maxY;
  }

  double centreX() {
    return (finite(minX) + finite(maxX)) / 2;
  }

  double centreY() {
    return (finite(minY) + finite(maxY)) / 2;
  }

  /** The least box around this one and another, with this one's id. */
  Entry union(Entry other) {
    return new Entry(
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY),
        id);
  }

  /** Half the perimeter. */
  double margin() {
    return (finite(maxX) - finite(minX)) + (finite(maxY) - finite(minY));
  }

  /** The area that two boxes share. */
  double overlap(Entry other) {
    double width = finite(Math.min(maxX, other.maxX)) - finite(Math.max(minX, other.minX));
    double height = finite(Math.min(maxY, other.maxY)) - finite(Math.max(minY, other.minY));
    return width > 0 && height > 0 ? width * height : 0;
  }

  private static double finite(float value) {
    return Float.isInfinite(value) ? Math.copySign(Float.MAX_VALUE, value) : value;
  }

  /** Adding zero turns -0.0 into 0.0, so that equal boxes are equal records. */
  private static float down(double value) {
    float nearest = (float) value;
    return (nearest > value ? Math.nextDown(nearest) : nearest) + 0.0f;
  }

  private static float up(double value) {
    return 0.0f - down(-value);
  }
}
