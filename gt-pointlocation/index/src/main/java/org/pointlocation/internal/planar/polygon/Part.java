package org.pointlocation.internal.planar.polygon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.planar.exact.Predicates;

/**
 * One polygon of a feature, in the plane: a shell and its holes, valid or not. Each ring is an
 * array of x, y pairs whose last pair repeats the first; an empty polygon or hole has an empty
 * array. Parts are not changed once made.
 */
public final class Part {
  /** Stands for a part before it was added, or after it was removed. It alone has no rings. */
  public static final Part ABSENT = new Part();

  private final double[][] rings;
  private final boolean[] interiorLeft;
  private final Envelope box = new Envelope();
  private Envelope shellBox = box;

  /** Takes over the rings, shell first. */
  public Part(double[]... rings) {
    this.rings = rings;
    this.interiorLeft = new boolean[rings.length];
    for (int ring = 0; ring < rings.length; ring++) {
      double[] xy = rings[ring];
      Envelope ringBox = boxOf(xy, 0, xy.length);
      interiorLeft[ring] = isCounterClockwise(xy, ringBox.getMinX()) == (ring == 0);
      box.expandToInclude(ringBox);
      if (ring == 0) {
        shellBox = ringBox;
      }
    }
  }

  /** The box of the x, y pairs from one index up to another, with sides that are among them. */
  public static Envelope boxOf(double[] xy, int from, int to) {
    if (from >= to) {
      return new Envelope();
    }
    double minX = xy[from];
    double minY = xy[from + 1];
    double maxX = minX;
    double maxY = minY;
    for (int i = from + 2; i < to; i += 2) {
      minX = xy[i] < minX ? xy[i] : minX;
      maxX = xy[i] > maxX ? xy[i] : maxX;
      minY = xy[i + 1] < minY ? xy[i + 1] : minY;
      maxY = xy[i + 1] > maxY ? xy[i + 1] : maxY;
    }
    return new Envelope(minX, maxX, minY, maxY);
  }

  /** The parts of a polygon or multipolygon, in order, empty ones included. */
  public static List<Part> of(@Nullable Geometry geometry) {
    int count = geometry == null ? 0 : geometry.getNumGeometries();
    List<Part> parts = new ArrayList<>(count);
    for (int n = 0; geometry != null && n < count; n++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(n);
      double[][] rings = new double[polygon.getNumInteriorRing() + 1][];
      rings[0] = flatten(polygon.getExteriorRing().getCoordinateSequence());
      for (int hole = 1; hole < rings.length; hole++) {
        rings[hole] = flatten(polygon.getInteriorRingN(hole - 1).getCoordinateSequence());
      }
      parts.add(new Part(rings));
    }
    return parts;
  }

  public boolean isAbsent() {
    return rings.length == 0;
  }

  public int ringCount() {
    return rings.length;
  }

  /** A ring's coordinates, which the caller must not change. */
  public double[] ring(int ring) {
    return rings[ring];
  }

  /**
   * Whether the part lies left of the ring's edges. It means nothing for a ring that is invalid.
   */
  public boolean interiorLeft(int ring) {
    return interiorLeft[ring];
  }

  /** The box of all rings, holes outside the shell too, which the caller must not change. */
  public Envelope box() {
    return box;
  }

  /** The box of the shell, which the caller must not change. */
  public Envelope shellBox() {
    return shellBox;
  }

  public int vertexCount() {
    int count = 0;
    for (double[] ring : rings) {
      count += ring.length / 2;
    }
    return count;
  }

  /** Whether the other part has the very same rings. */
  public boolean sameRings(Part other) {
    return Arrays.deepEquals(rings, other.rings);
  }

  public void forEachEdge(EdgeVisitor visitor) {
    forEachEdge(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, visitor);
  }

  /** Reports the edges that reach into a closed range of x. The others cost a comparison. */
  public void forEachEdge(double minX, double maxX, EdgeVisitor visitor) {
    for (int ring = 0; ring < rings.length; ring++) {
      double[] xy = rings[ring];
      for (int i = 2; i < xy.length; i += 2) {
        if ((xy[i - 2] >= minX || xy[i] >= minX) && (xy[i - 2] <= maxX || xy[i] <= maxX)) {
          visitor.edge(ring, interiorLeft[ring], xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
        }
      }
    }
  }

  private static double[] flatten(CoordinateSequence ring) {
    double[] xy = new double[2 * ring.size()];
    for (int i = 0; i < ring.size(); i++) {
      xy[2 * i] = ring.getX(i);
      xy[2 * i + 1] = ring.getY(i);
    }
    return xy;
  }

  /**
   * The lowest of the edges that start furthest left is a bottom edge, so its direction is the
   * ring's. That holds for slivers and for rings that touch themselves, where areas and turns fail.
   */
  private static boolean isCounterClockwise(double[] xy, double minX) {
    int bestLeft = -1;
    int bestRight = -1;
    for (int i = 2; i < xy.length; i += 2) {
      if ((xy[i - 2] == minX) == (xy[i] == minX)) {
        continue;
      }
      int left = xy[i - 2] < xy[i] ? i - 2 : i;
      int right = left == i ? i - 2 : i;
      if (bestLeft < 0
          || (Predicates.compare(
                  xy[left],
                  xy[left + 1],
                  xy[right],
                  xy[right + 1],
                  xy[bestLeft],
                  xy[bestLeft + 1],
                  xy[bestRight],
                  xy[bestRight + 1])
              < 0)) {
        bestLeft = left;
        bestRight = right;
      }
    }
    return bestLeft < bestRight;
  }
}
