package org.pointlocation.cli.source;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.text.Values;

/**
 * Builds the geometry that a layer takes from what a file has, and refuses the rest. Nothing is
 * repaired: rings may cross and overlap, but they must be closed and finite.
 */
public final class Polygons {
  /** Makes geometry on packed coordinates, which need a third of the usual memory. */
  public static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  /** The ordinates of a vertex in the arrays that {@link #ring} takes: x, y, z and m. */
  public static final int XYZM = 4;

  /** Far beyond any real nesting of arrays or collections, and far short of a stack overflow. */
  private static final int DEEPEST = 100;

  private Polygons() {}

  /** Refuses a geometry whose brackets or collections have reached an absurd depth. */
  public static void requireShallow(int depth) {
    if (depth > DEEPEST) {
      throw new InputException("the geometry is nested too deeply");
    }
  }

  /**
   * A ring of the first {@code size} vertices in {@code xyzm}. A missing z or m is NaN, and the
   * ring has these ordinates only if some vertex does.
   */
  public static LinearRing ring(double[] xyzm, int size) {
    boolean hasZ = false;
    boolean hasM = false;
    for (int at = 0; at < size * XYZM; at += XYZM) {
      if (!Double.isFinite(xyzm[at]) || !Double.isFinite(xyzm[at + 1])) {
        throw new InputException("the coordinate " + point(xyzm, at) + " is not finite");
      }
      hasZ |= !Double.isNaN(xyzm[at + 2]);
      hasM |= !Double.isNaN(xyzm[at + 3]);
    }
    if (size > 0) {
      requireClosed(xyzm, size);
    }
    int measures = hasM ? 1 : 0;
    int dimension = (hasZ ? 3 : 2) + measures;
    double[] packed = new double[size * dimension];
    for (int i = 0; i < size; i++) {
      System.arraycopy(xyzm, i * XYZM, packed, i * dimension, dimension - measures);
      if (hasM) {
        packed[(i + 1) * dimension - 1] = xyzm[i * XYZM + 3];
      }
    }
    return FACTORY.createLinearRing(
        new PackedCoordinateSequence.Double(packed, dimension, measures));
  }

  private static void requireClosed(double[] xyzm, int size) {
    int last = (size - 1) * XYZM;
    if (xyzm[0] != xyzm[last] || xyzm[1] != xyzm[last + 1]) {
      throw new InputException(
          "a ring is not closed: it starts at %s and ends at %s"
              .formatted(point(xyzm, 0), point(xyzm, last)));
    }
    if (size < LinearRing.MINIMUM_VALID_SIZE) {
      throw new InputException("the ring at " + point(xyzm, 0) + " has too few points");
    }
  }

  private static String point(double[] xyzm, int at) {
    return "(" + Values.number(xyzm[at]) + ", " + Values.number(xyzm[at + 1]) + ")";
  }

  /** A polygon of a shell and its holes, or an empty one of no rings. */
  public static Polygon polygon(List<LinearRing> rings) {
    if (rings.stream().allMatch(LinearRing::isEmpty)) {
      return FACTORY.createPolygon();
    }
    if (rings.get(0).isEmpty()) {
      throw new InputException("a polygon has holes but an empty outer ring");
    }
    return FACTORY.createPolygon(
        rings.get(0),
        rings.stream().skip(1).filter(ring -> !ring.isEmpty()).toArray(LinearRing[]::new));
  }

  /** A multipolygon of these parts. */
  public static MultiPolygon multiPolygon(List<Polygon> parts) {
    return FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
  }

  /** The polygons in a geometry, however deeply it nests them. */
  public static List<Polygon> parts(Geometry geometry) {
    List<Polygon> parts = new ArrayList<>();
    if (geometry instanceof Polygon polygon) {
      parts.add(polygon);
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.addAll(parts(geometry.getGeometryN(i)));
      }
    }
    return parts;
  }

  /** A polygon's rings, the shell first; none if it is empty. */
  public static List<CoordinateSequence> rings(Polygon polygon) {
    List<CoordinateSequence> rings = new ArrayList<>();
    if (!polygon.isEmpty()) {
      rings.add(polygon.getExteriorRing().getCoordinateSequence());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(polygon.getInteriorRingN(i).getCoordinateSequence());
      }
    }
    return rings;
  }

  /** The rings of all polygons in a geometry. */
  public static List<CoordinateSequence> allRings(Geometry geometry) {
    return parts(geometry).stream().flatMap(part -> rings(part).stream()).toList();
  }

  /** Checks what a JTS reader made, and returns it as a Polygon or a MultiPolygon. */
  public static Geometry checked(Geometry geometry, SourceFile file) {
    if (geometry instanceof Polygon polygon) {
      return polygon(rings(polygon).stream().map(Polygons::checkedRing).toList());
    }
    if (!geometry.getClass().equals(GeometryCollection.class)
        && !(geometry instanceof MultiPolygon)) {
      throw notAPolygon(geometry.getGeometryType());
    }
    List<Geometry> members = new ArrayList<>();
    int points = 0;
    for (Polygon part : parts(geometry)) {
      members.add(checked(part, file));
      points += part.getNumPoints();
    }
    return collection(members, points < geometry.getNumPoints(), file);
  }

  private static LinearRing checkedRing(CoordinateSequence ring) {
    double[] xyzm = new double[ring.size() * XYZM];
    for (int i = 0; i < ring.size(); i++) {
      xyzm[i * XYZM] = ring.getX(i);
      xyzm[i * XYZM + 1] = ring.getY(i);
      xyzm[i * XYZM + 2] = ring.getZ(i);
      xyzm[i * XYZM + 3] = ring.getM(i);
    }
    return ring(xyzm, ring.size());
  }

  /** The polygonal members of a collection as one. Points and lines beside them are left out. */
  public static MultiPolygon collection(
      List<Geometry> members, boolean hadOthers, SourceFile file) {
    if (hadOthers && members.stream().allMatch(Geometry::isEmpty)) {
      throw notAPolygon("GeometryCollection of points or lines");
    }
    if (hadOthers) {
      file.warn("some geometry collections hold points or lines; only their polygons are kept");
    }
    return multiPolygon(members.stream().flatMap(member -> parts(member).stream()).toList());
  }

  /** The refusal of a geometry of another type. */
  public static InputException notAPolygon(String type) {
    return new InputException("the geometry is a " + type + ", not a Polygon or MultiPolygon");
  }

  /** The refusal of arcs, which would have to be approximated. */
  public static InputException curved() {
    return new InputException(
        "the geometry is of a curve or surface type. Convert it to polygons first, as with"
            + " ogr2ogr -nlt MULTIPOLYGON.");
  }
}
