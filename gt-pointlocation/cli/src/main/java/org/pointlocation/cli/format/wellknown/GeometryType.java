package org.pointlocation.cli.format.wellknown;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.Shape;

/** The geometry types of ISO 13249, in the order of their codes in WKB and in FlatGeobuf. */
public enum GeometryType {
  GEOMETRY("Geometry"),
  POINT("Point"),
  LINE_STRING("LineString"),
  POLYGON("Polygon"),
  MULTI_POINT("MultiPoint"),
  MULTI_LINE_STRING("MultiLineString"),
  MULTI_POLYGON("MultiPolygon"),
  GEOMETRY_COLLECTION("GeometryCollection"),
  CIRCULAR_STRING("CircularString"),
  COMPOUND_CURVE("CompoundCurve"),
  CURVE_POLYGON("CurvePolygon"),
  MULTI_CURVE("MultiCurve"),
  MULTI_SURFACE("MultiSurface"),
  CURVE("Curve"),
  SURFACE("Surface"),
  POLYHEDRAL_SURFACE("PolyhedralSurface"),
  TIN("TIN"),
  TRIANGLE("Triangle");

  private static final List<GeometryType> BY_CODE = List.of(values());

  private final String title;

  GeometryType(String title) {
    this.title = title;
  }

  /** The type with a code, or a refusal. */
  public static GeometryType ofCode(int code) {
    if (code < 0 || code >= BY_CODE.size()) {
      throw new InputException("the geometry is damaged: its type is " + code);
    }
    return BY_CODE.get(code);
  }

  /** The type with a name in any letter case, or null. */
  public static @Nullable GeometryType named(String name) {
    for (GeometryType type : BY_CODE) {
      if (type.title.equalsIgnoreCase(name)) {
        return type;
      }
    }
    return null;
  }

  /** The name, as GeoJSON spells it. */
  public String title() {
    return title;
  }

  /** The shape of a line of this type. */
  public Shape lines() {
    return new Shape.Lines(title);
  }

  /** The refusal of a type that stands where only one of another kind may. */
  public InputException misplaced(String whole) {
    return new InputException("the geometry is damaged: a " + title + " is part of a " + whole);
  }

  /** The refusal of a solid's surface, whose faces lie over one another in the plane. */
  public InputException unread() {
    return new InputException(
        "the geometry is a %s. Convert it to polygons first, as with ogr2ogr -nlt %s."
            .formatted(title, MULTI_POLYGON.title.toUpperCase(Locale.ROOT)));
  }
}
