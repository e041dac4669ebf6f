package org.pointlocation.internal.shooter.telescoping.base;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.sort.RecordCursor;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.shooting.Segment;

/**
 * A node of the base tree as its parent sees it.
 *
 * @param left the slab's left boundary, which may be infinite
 * @param right the slab's right boundary, which may be infinite
 * @param block a {@link BaseLeaf} if the height is 0, else a {@link BaseNode}
 * @param height above that of every child
 * @param weight the segment endpoints strictly between the boundaries
 */
public record Slab(double left, double right, int block, int height, int weight) {
  /** The endpoints that {@link #cut} sorts on the heap at a time, in 4 MB. */
  private static final int SORT_BATCH = 1 << 17;

  /** A slab whose node has yet to be built. */
  public static Slab unbuilt(double left, double right) {
    return new Slab(left, right, 0, 0, 0);
  }

  public boolean isLeaf() {
    return height == 0;
  }

  /** Whether x lies strictly between the boundaries. */
  public boolean holds(double x) {
    return left < x && x < right;
  }

  public boolean isSpannedBy(Segment segment) {
    return segment.x1() <= left && right <= segment.x2();
  }

  /** What a segment adds to the weight. If it is not 0, the segment is stored in this subtree. */
  public int endpointsOf(Segment segment) {
    return (holds(segment.x1()) ? 1 : 0) + (holds(segment.x2()) ? 1 : 0);
  }

  /** What the segments add to the weight. */
  public int endpointsOf(List<Segment> segments) {
    int endpoints = 0;
    for (Segment segment : segments) {
      endpoints += endpointsOf(segment);
    }
    return endpoints;
  }

  /**
   * Cuts this slab into at most so many unbuilt ones, with equal shares of the segments' endpoints.
   * An x that many endpoints share becomes a boundary, where it weighs on neither side.
   */
  public List<Slab> cut(List<Segment> segments, int parts, Path scratchFolder) {
    try (RecordSorter xs = new RecordSorter(scratchFolder, 1, SORT_BATCH)) {
      for (Segment segment : segments) {
        if (holds(segment.x1())) {
          xs.add(RecordSorter.key(segment.x1()));
        }
        if (holds(segment.x2())) {
          xs.add(RecordSorter.key(segment.x2()));
        }
      }
      List<Slab> slabs = new ArrayList<>();
      RecordCursor x = xs.cursor();
      double start = left;
      long passed = 0;
      for (int part = 1; part < parts; part++) {
        while (passed <= part * xs.size() / parts && x.next()) {
          passed++;
        }
        double boundary = RecordSorter.value(x.get(0));
        if (boundary > start) {
          slabs.add(unbuilt(start, boundary));
          start = boundary;
        }
      }
      slabs.add(unbuilt(start, right));
      return slabs;
    }
  }

  public Slab withWeight(int newWeight) {
    return new Slab(left, right, block, height, newWeight);
  }
}
