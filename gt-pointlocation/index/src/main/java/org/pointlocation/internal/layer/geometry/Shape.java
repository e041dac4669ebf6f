package org.pointlocation.internal.layer.geometry;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.store.StoreException;

/**
 * A feature's geometry as it is stored: nothing, a polygon or a multipolygon, valid or not, with
 * closed rings, finite x and y, and any Z and M. It belongs to one thread.
 */
public final class Shape {
  /** More than all the time zones of the world together, and 160 MB of coordinates. */
  public static final int MAX_VERTICES = 10_000_000;

  /** Shells and holes together. Empty rings have no vertices, so they need their own limit. */
  public static final int MAX_RINGS = 1_000_000;

  /** What the geometry is. */
  public enum Form {
    NONE(0),
    POLYGON(1),
    MULTI_POLYGON(2);

    private static final List<Form> BY_CODE = List.of(values());

    private final byte code;

    Form(int code) {
      this.code = (byte) code;
    }

    static Form of(int code) {
      return BY_CODE.get(code);
    }

    /** The number that is stored. */
    byte code() {
      return code;
    }
  }

  private final Form form;
  private final List<Ring[]> rings;
  private @Nullable List<Part> parts;

  Shape(Form form, List<Ring[]> rings) {
    this.form = form;
    this.rings = rings;
  }

  /**
   * Copies a geometry.
   *
   * @throws StoreException with the cause and place, for the caller to add the feature's name
   */
  public static Shape of(@Nullable Geometry geometry) {
    if (geometry == null) {
      return new Shape(Form.NONE, List.of());
    }
    if (!(geometry instanceof Polygon || geometry instanceof MultiPolygon)) {
      throw new StoreException(
          "the geometry is a " + geometry.getGeometryType() + ", not a polygon or multipolygon");
    }
    requireWithinLimits(geometry);
    List<Ring[]> parts = new ArrayList<>(geometry.getNumGeometries());
    for (int part = 0; part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      Ring[] rings = new Ring[polygon.getNumInteriorRing() + 1];
      for (int ring = 0; ring < rings.length; ring++) {
        LineString line =
            ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1);
        rings[ring] = checked(line, part, ring);
      }
      parts.add(rings);
    }
    return new Shape(geometry instanceof Polygon ? Form.POLYGON : Form.MULTI_POLYGON, parts);
  }

  public Form form() {
    return form;
  }

  /** The same parts as a multipolygon, or the only part as a polygon. */
  public Shape as(Form other) {
    if (other == Form.POLYGON && rings.isEmpty()) {
      Ring empty = new Ring(new double[0], new double[0], new double[0]);
      return new Shape(other, List.<Ring[]>of(new Ring[] {empty}));
    }
    return new Shape(other, rings);
  }

  public int partCount() {
    return rings.size();
  }

  /** The parts in the plane, in order, empty ones included. */
  public List<Part> parts() {
    if (parts == null) {
      parts = new ArrayList<>(rings.size());
      for (Ring[] part : rings) {
        parts.add(plane(part));
      }
    }
    return parts;
  }

  /** The box of the shells, as JTS defines a polygon's envelope. */
  public Envelope box() {
    Envelope box = new Envelope();
    parts().forEach(part -> box.expandToInclude(part.shellBox()));
    return box;
  }

  public @Nullable Geometry toGeometry(GeometryFactory factory) {
    Polygon[] polygons = new Polygon[rings.size()];
    for (int part = 0; part < polygons.length; part++) {
      Ring[] partRings = rings.get(part);
      LinearRing[] holes = new LinearRing[partRings.length - 1];
      for (int hole = 0; hole < holes.length; hole++) {
        holes[hole] = toRing(partRings[hole + 1], factory);
      }
      polygons[part] = factory.createPolygon(toRing(partRings[0], factory), holes);
    }
    return switch (form) {
      case NONE -> null;
      case POLYGON -> polygons[0];
      case MULTI_POLYGON -> factory.createMultiPolygon(polygons);
    };
  }

  Ring[] rings(int part) {
    return rings.get(part);
  }

  static Part plane(Ring[] rings) {
    double[][] xy = new double[rings.length][];
    for (int ring = 0; ring < xy.length; ring++) {
      xy[ring] = rings[ring].xy;
    }
    return new Part(xy);
  }

  private static LinearRing toRing(Ring ring, GeometryFactory factory) {
    return factory.createLinearRing(ring.toSequence(factory.getCoordinateSequenceFactory()));
  }

  /** Counts before anything is copied, so that a refusal costs no heap. */
  private static void requireWithinLimits(Geometry geometry) {
    long vertices = 0;
    long rings = 0;
    for (int part = 0; part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      rings += polygon.getNumInteriorRing() + 1;
      if (rings > MAX_RINGS) {
        throw new StoreException("the geometry has more than the limit of " + MAX_RINGS + " rings");
      }
      vertices += polygon.getExteriorRing().getNumPoints();
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        vertices += polygon.getInteriorRingN(hole).getNumPoints();
      }
    }
    if (vertices > MAX_VERTICES) {
      throw new StoreException(
          "the geometry has " + vertices + " vertices, above the limit of " + MAX_VERTICES);
    }
  }

  private static Ring checked(LineString line, int part, int index) {
    if (line.getCoordinateSequence().getMeasures() > 1) {
      throw new StoreException(place(part, index) + " has more than one measure for each vertex");
    }
    Ring ring = Ring.of(line.getCoordinateSequence());
    double[] xy = ring.xy;
    for (int i = 0; i < xy.length; i += 2) {
      if (!Double.isFinite(xy[i]) || !Double.isFinite(xy[i + 1])) {
        throw new StoreException(
            "vertex %s of %s is not finite: (%s, %s)"
                .formatted(i / 2 + 1, place(part, index), xy[i], xy[i + 1]));
      }
    }
    // JTS checks this when a ring is made, but its coordinates can be changed afterwards.
    if (xy.length > 0 && (xy[0] != xy[xy.length - 2] || xy[1] != xy[xy.length - 1])) {
      throw new StoreException(
          "%s does not end where it starts, at (%s, %s)"
              .formatted(place(part, index), xy[0], xy[1]));
    }
    return ring;
  }

  private static String place(int part, int ring) {
    return (ring == 0 ? "the shell" : "hole " + ring) + " of polygon " + (part + 1);
  }
}
