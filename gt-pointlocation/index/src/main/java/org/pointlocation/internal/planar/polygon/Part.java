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

  /** Takes over the rings, shell first. */
  public Part(double[]... rings) {
    this.rings = rings;
    this.interiorLeft = new boolean[rings.length];
    for (int ring = 0; ring < rings.length; ring++) {
      double[] xy = rings[ring];
      interiorLeft[ring] = isCounterClockwise(xy) == (ring == 0);
      for (int i = 0; i < xy.length; i += 2) {
        box.expandToInclude(xy[i], xy[i + 1]);
      }
    }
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
    for (int ring = 0; ring < rings.length; ring++) {
      double[] xy = rings[ring];
      for (int i = 2; i < xy.length; i += 2) {
        visitor.edge(ring, interiorLeft[ring], xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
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
  private static boolean isCounterClockwise(double[] xy) {
    int bestLeft = -1;
    int bestRight = -1;
    for (int i = 2; i < xy.length; i += 2) {
      if (xy[i - 2] == xy[i]) {
        continue;
      }
      int left = xy[i - 2] < xy[i] ? i - 2 : i;
      int right = left == i ? i - 2 : i;
      if (bestLeft < 0
          || xy[left] < xy[bestLeft]
          || (xy[left] == xy[bestLeft]
              && Predicates.compare(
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
