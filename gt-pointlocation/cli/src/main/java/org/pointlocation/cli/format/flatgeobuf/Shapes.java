package org.pointlocation.cli.format.flatgeobuf;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.wellknown.GeometryType;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.Shape;
import org.wololo.flatgeobuf.generated.Geometry;

/** Reads FlatGeobuf's geometry: coordinates with the ends of their rings, or a list of parts. */
final class Shapes {
  private Shapes() {}

  /** The shape of a geometry that has the type {@code given}, or its own if that is 0. */
  static Shape of(Geometry geometry, int given, int depth) {
    Polygons.requireShallow(depth);
    GeometryType type = GeometryType.ofCode(given == 0 ? geometry.type() : given);
    return switch (type) {
      case POINT, MULTI_POINT -> new Shape.Dots(type.title(), vertices(geometry));
      case LINE_STRING, MULTI_LINE_STRING, CIRCULAR_STRING, COMPOUND_CURVE, MULTI_CURVE ->
          type.lines();
      case POLYGON, TRIANGLE -> polygon(geometry);
      case CURVE_POLYGON -> new Shape.Area(parts(geometry, Shapes::outline));
      case MULTI_POLYGON ->
          new Shape.Group(
              geometry.partsLength() == 0 && geometry.xyLength() > 0
                  ? List.of(polygon(geometry))
                  : parts(geometry, Shapes::polygon));
      case MULTI_SURFACE, GEOMETRY_COLLECTION ->
          new Shape.Group(parts(geometry, part -> of(part, 0, depth + 1)));
      case GEOMETRY -> throw new InputException("the geometry is damaged: it has no type");
      default -> throw type.unread();
    };
  }

  private static <T> List<T> parts(Geometry geometry, Function<Geometry, T> reader) {
    List<T> parts = new ArrayList<>();
    for (int i = 0; i < geometry.partsLength(); i++) {
      parts.add(reader.apply(geometry.parts(i)));
    }
    return parts;
  }

  private static Shape polygon(Geometry geometry) {
    double[] xyzm = vertices(geometry);
    int points = xyzm.length / XYZM;
    List<Shape.Outline> rings = new ArrayList<>();
    int from = 0;
    for (int ring = 0; points > 0 && ring < Math.max(1, geometry.endsLength()); ring++) {
      int to = geometry.endsLength() == 0 ? points : (int) geometry.ends(ring);
      Objects.checkFromToIndex(from, to, points);
      rings.add(Shape.Outline.straight(Arrays.copyOfRange(xyzm, from * XYZM, to * XYZM)));
      from = to;
    }
    return new Shape.Area(rings);
  }

  private static Shape.Outline outline(Geometry ring) {
    return new Shape.Outline(
        GeometryType.ofCode(ring.type()) == GeometryType.COMPOUND_CURVE
            ? parts(ring, Shapes::stretch)
            : List.of(stretch(ring)));
  }

  private static Shape.Stretch stretch(Geometry line) {
    return new Shape.Stretch(
        vertices(line), GeometryType.ofCode(line.type()) == GeometryType.CIRCULAR_STRING);
  }

  private static double[] vertices(Geometry geometry) {
    // Counting the bytes that are really there keeps a damaged length from sizing an array.
    int points =
        geometry.xyLength() == 0 ? 0 : geometry.xyAsByteBuffer().remaining() / (2 * Double.BYTES);
    boolean hasZ = geometry.zLength() == points;
    boolean hasM = geometry.mLength() == points;
    double[] xyzm = new double[points * XYZM];
    for (int point = 0, at = 0; point < points; point++, at += XYZM) {
      xyzm[at] = geometry.xy(2 * point);
      xyzm[at + 1] = geometry.xy(2 * point + 1);
      xyzm[at + 2] = hasZ ? geometry.z(point) : Double.NaN;
      xyzm[at + 3] = hasM ? geometry.m(point) : Double.NaN;
    }
    return xyzm;
  }
}
