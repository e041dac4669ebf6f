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

/** Puts polygons together from rings, and takes them apart. */
public final class Polygons {
  /** Makes geometry on packed coordinates, which need a third of the usual memory. */
  public static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  /** The ordinates of a vertex in the arrays of a {@link Shape}: x, y, z and m. */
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

  /** A closed ring of these vertices. It has z and m only if some vertex does. */
  public static LinearRing ring(double[] xyzm) {
    int size = xyzm.length / XYZM;
    boolean hasZ = false;
    boolean hasM = false;
    for (int at = 0; at < xyzm.length; at += XYZM) {
      hasZ |= !Double.isNaN(xyzm[at + 2]);
      hasM |= !Double.isNaN(xyzm[at + 3]);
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

  /** A polygon of a shell and its holes, or an empty one of no rings. */
  public static Polygon polygon(List<LinearRing> rings) {
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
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
}
