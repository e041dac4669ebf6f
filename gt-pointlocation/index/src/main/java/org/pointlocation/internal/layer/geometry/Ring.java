package org.pointlocation.internal.layer.geometry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFactory;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.Part;

/** A ring with all its ordinates. It has a Z, or an M, only if some vertex has a number there. */
final class Ring {
  private static final double[] ABSENT = {};

  /** The x, y pairs, the last repeating the first. */
  final double[] xy;

  /** One value for each vertex, or none at all. */
  final double[] z;

  /** One value for each vertex, or none at all. */
  final double[] m;

  Ring(double[] xy, double[] z, double[] m) {
    this.xy = xy;
    this.z = z;
    this.m = m;
  }

  static Ring of(CoordinateSequence sequence) {
    int size = sequence.size();
    double[] xy = new double[2 * size];
    double[] z = null;
    double[] m = null;
    boolean hasZ = sequence.hasZ();
    boolean hasM = sequence.hasM();
    for (int i = 0; i < size; i++) {
      xy[2 * i] = sequence.getX(i);
      xy[2 * i + 1] = sequence.getY(i);
      z = hasZ ? keep(z, size, i, sequence.getZ(i)) : null;
      m = hasM ? keep(m, size, i, sequence.getM(i)) : null;
    }
    return new Ring(xy, z == null ? ABSENT : z, m == null ? ABSENT : m);
  }

  /** Stores an ordinate, making the array at the first one that is a number. */
  private static double @Nullable [] keep(
      double @Nullable [] values, int size, int vertex, double value) {
    if (values != null) {
      values[vertex] = value;
      return values;
    }
    if (Double.isNaN(value)) {
      return null;
    }
    double[] made = new double[size];
    Arrays.fill(made, Double.NaN);
    made[vertex] = value;
    return made;
  }

  int vertexCount() {
    return xy.length / 2;
  }

  int edgeCount() {
    return Math.max(0, vertexCount() - 1);
  }

  boolean hasZ() {
    return z.length > 0;
  }

  boolean hasM() {
    return m.length > 0;
  }

  /** The box of the vertices from one to another, both included. Its sides are their very bits. */
  Envelope box(int firstVertex, int lastVertex) {
    return Part.boxOf(xy, 2 * firstVertex, Math.min(xy.length, 2 * lastVertex + 2));
  }

  /** Whether so many vertices from one on are those of another ring from one on, in every bit. */
  boolean sameVertices(int from, Ring other, int otherFrom, int count) {
    return sameBits(xy, 2 * from, other.xy, 2 * otherFrom, 2 * count)
        && hasZ() == other.hasZ()
        && hasM() == other.hasM()
        && (!hasZ() || sameBits(z, from, other.z, otherFrom, count))
        && (!hasM() || sameBits(m, from, other.m, otherFrom, count));
  }

  /** Whether so many edges are all of the ring, and its last vertex is its first in every bit. */
  boolean isClosedBy(int edges) {
    int last = edgeCount();
    return last > 0
        && edges == last
        && sameBits(xy[0], xy[2 * last])
        && sameBits(xy[1], xy[2 * last + 1])
        && (!hasZ() || sameBits(z[0], z[last]))
        && (!hasM() || sameBits(m[0], m[last]));
  }

  CoordinateSequence toSequence(CoordinateSequenceFactory factory) {
    int measures = hasM() ? 1 : 0;
    int dimension = (hasZ() ? 3 : 2) + measures;
    CoordinateSequence sequence = factory.create(vertexCount(), dimension, measures);
    boolean takesZ = hasZ() && sequence.hasZ();
    boolean takesM = hasM() && sequence.hasM();
    for (int i = 0; i < vertexCount(); i++) {
      sequence.setOrdinate(i, CoordinateSequence.X, xy[2 * i]);
      sequence.setOrdinate(i, CoordinateSequence.Y, xy[2 * i + 1]);
      if (takesZ) {
        sequence.setOrdinate(i, CoordinateSequence.Z, z[i]);
      }
      if (takesM) {
        sequence.setOrdinate(i, sequence.getDimension() - 1, m[i]);
      }
    }
    return sequence;
  }

  private static boolean sameBits(double[] a, int aFrom, double[] b, int bFrom, int count) {
    long differing = 0;
    for (int i = 0; i < count; i++) {
      differing |=
          Double.doubleToRawLongBits(a[aFrom + i]) ^ Double.doubleToRawLongBits(b[bFrom + i]);
    }
    return differing == 0;
  }

  private static boolean sameBits(double a, double b) {
    return Double.doubleToRawLongBits(a) == Double.doubleToRawLongBits(b);
  }
}
