package org.pointlocation.cli.source;

import java.util.List;

/**
 * A geometry as a file has it, in terms common to all formats. Nothing is checked yet: readers only
 * parse, and {@link PolygonBuilder} alone decides what is stored, mended or refused. Arrays hold
 * {@link Polygons#XYZM} ordinates for each vertex, and a missing z or m is NaN.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would triple the memory.
public sealed interface Shape {
  /** What messages call the shape if it holds no polygon. */
  default String type() {
    return "GeometryCollection of points or lines";
  }

  /** A polygon whose first ring is its shell. */
  record Area(List<Outline> rings) implements Shape {}

  /** Polygons whose rings come in any order, so that only their nesting tells the holes. */
  record Rings(List<Outline> rings) implements Shape {}

  /** A multipolygon, or a collection of any shapes. */
  record Group(List<Shape> members) implements Shape {}

  /** A point or multipoint. The type is the format's word for it. */
  record Dots(String type, double[] xyzm) implements Shape {}

  /** One or more lines, whose vertices are of no use here. */
  record Lines(String type) implements Shape {}

  /** A ring: stretches of which each starts where the one before it ends. */
  record Outline(List<Stretch> stretches) {
    /** A ring of straight edges. */
    public static Outline straight(double[] xyzm) {
      return new Outline(List.of(new Stretch(xyzm, false)));
    }
  }

  /**
   * A part of a ring.
   *
   * @param xyzm its vertices
   * @param circular whether they are a start followed, for each arc, by a point on it and its end
   */
  record Stretch(double[] xyzm, boolean circular) {}
}
