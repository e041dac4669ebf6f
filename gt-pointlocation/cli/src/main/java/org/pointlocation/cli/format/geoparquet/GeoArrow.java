package org.pointlocation.cli.format.geoparquet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.parquet.Struct;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/** The encodings of GeoParquet other than WKB: nested lists of structures with x and y. */
final class GeoArrow {
  private GeoArrow() {}

  static Shape shape(String encoding, Object value) {
    return switch (encoding) {
      case "point" -> new Shape.Dots("Point", point(value));
      case "multipoint" -> new Shape.Dots("MultiPoint", vertices(value));
      case "linestring" -> new Shape.Lines("LineString");
      case "multilinestring" -> new Shape.Lines("MultiLineString");
      case "polygon" -> polygon(value);
      case "multipolygon" -> new Shape.Group(list(value).stream().map(GeoArrow::polygon).toList());
      default ->
          throw new InputException(
              "the geometry has the unknown encoding " + Messages.quote(encoding));
    };
  }

  /** An empty point is written as NaN. */
  private static double[] point(Object value) {
    double[] xyzm = vertices(List.of(value));
    return Double.isNaN(xyzm[0]) ? new double[0] : xyzm;
  }

  private static Shape polygon(@Nullable Object rings) {
    return new Shape.Area(
        list(rings).stream().map(ring -> Shape.Outline.straight(vertices(ring))).toList());
  }

  private static double[] vertices(@Nullable Object points) {
    Vertices vertices = new Vertices();
    for (Object point : list(points)) {
      if (!(point instanceof Struct xyzm)) {
        throw misfit();
      }
      vertices.add(
          ordinate(xyzm, "x"), ordinate(xyzm, "y"), ordinate(xyzm, "z"), ordinate(xyzm, "m"));
    }
    return vertices.drain();
  }

  private static double ordinate(Struct point, String name) {
    return point.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static List<?> list(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw misfit();
  }

  static InputException misfit() {
    return new InputException("the geometry column does not hold what its encoding needs");
  }
}
