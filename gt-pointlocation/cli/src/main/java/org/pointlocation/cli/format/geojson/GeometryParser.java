package org.pointlocation.cli.format.geojson;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.format.wellknown.GeometryType;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/** Reads the geometry objects of GeoJSON, and the curves and prisms that JSON-FG adds. */
public final class GeometryParser {
  /**
   * A JSON array under {@code coordinates}, read before the geometry's type may be known.
   *
   * @param xyzm the positions directly in it
   * @param arrays the arrays in it that are not positions
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would triple the memory.
  private record Nest(double[] xyzm, List<Nest> arrays) {}

  private final Json json;
  private final boolean northFirst;
  private final Vertices positions = new Vertices();

  /** With {@code northFirst}, each position's first two numbers change places. */
  GeometryParser(Json json, boolean northFirst) {
    this.json = json;
    this.northFirst = northFirst;
  }

  /** Reads a text that is one geometry, or a feature for its geometry. */
  public static @Nullable Shape parse(String text) throws IOException {
    try (Json cell = new Json(text)) {
      Members members = cell.read(json -> new GeometryParser(json, false).readAll());
      return members.isOfType("Feature") && members.inner == null ? null : members.toShape();
    }
  }

  private Members readAll() throws IOException {
    json.next();
    Members members = readMembers();
    if (json.next() != null) {
      throw new InputException("there is more text after the geometry");
    }
    return members;
  }

  /** The members of one object that matter if it is a geometry. */
  final class Members {
    private String type = "";
    private @Nullable Nest coordinates;
    private final List<Members> collected = new ArrayList<>();

    /** The base of a prism, or the geometry of a feature. */
    private @Nullable Members inner;

    /** Takes the value of a member, or leaves it untouched. */
    void read(String member) throws IOException {
      if (member.equals("type") && json.is(JsonToken.VALUE_STRING)) {
        type = json.text();
      } else if (member.equals("coordinates") && json.isArray()) {
        json.next();
        coordinates = readNest();
      } else if (member.equals("geometries") || member.equals("prisms")) {
        json.elements(() -> collected.add(readMembers()));
      } else if ((member.equals("base") || member.equals("geometry")) && json.isObject()) {
        inner = readMembers();
      }
    }

    boolean isOfType(String name) {
      return type.equalsIgnoreCase(name);
    }

    Shape toShape() {
      if (inner != null && (isOfType("Prism") || isOfType("Feature"))) {
        return inner.toShape();
      }
      GeometryType known =
          isOfType("MultiPrism") ? GeometryType.GEOMETRY_COLLECTION : GeometryType.named(type);
      if (known == null) {
        throw refusal();
      }
      return switch (known) {
        case POINT, MULTI_POINT ->
            new Shape.Dots(type, coordinates == null ? new double[0] : coordinates.xyzm());
        case LINE_STRING, MULTI_LINE_STRING, CIRCULAR_STRING, COMPOUND_CURVE, MULTI_CURVE ->
            known.lines();
        case POLYGON -> polygon(coordinates());
        case MULTI_POLYGON ->
            new Shape.Group(arraysIn(coordinates()).stream().map(this::polygon).toList());
        case CURVE_POLYGON -> new Shape.Area(collected.stream().map(Members::outline).toList());
        case GEOMETRY_COLLECTION, MULTI_SURFACE ->
            new Shape.Group(collected.stream().map(Members::toShape).toList());
        default -> throw known.unread();
      };
    }

    private InputException refusal() {
      if (isOfType("FeatureCollection")) {
        return new InputException("a FeatureCollection is nested or has no array of \"features\"");
      }
      if (type.endsWith("Polyhedron")) {
        return GeometryType.POLYHEDRAL_SURFACE.unread();
      }
      return new InputException(
          "this is not GeoJSON: an object has "
              + (type.isEmpty() ? "no \"type\"" : "the type " + Messages.quote(type)));
    }

    private Nest coordinates() {
      if (coordinates == null) {
        throw new InputException("the " + type + " has no array of \"coordinates\"");
      }
      return coordinates;
    }

    private Shape polygon(Nest nest) {
      return new Shape.Area(
          arraysIn(nest).stream().map(ring -> Shape.Outline.straight(positionsIn(ring))).toList());
    }

    private Shape.Outline outline() {
      return new Shape.Outline(
          isOfType("CompoundCurve")
              ? collected.stream().map(Members::stretch).toList()
              : List.of(stretch()));
    }

    private Shape.Stretch stretch() {
      return new Shape.Stretch(positionsIn(coordinates()), isOfType("CircularString"));
    }

    private double[] positionsIn(Nest nest) {
      if (!nest.arrays().isEmpty()) {
        throw new InputException("the coordinates are nested too deeply for a " + type);
      }
      return nest.xyzm();
    }

    private List<Nest> arraysIn(Nest nest) {
      if (nest.xyzm().length > 0) {
        throw new InputException("the coordinates are not nested deeply enough for a " + type);
      }
      return nest.arrays();
    }
  }

  /** Reads a geometry, or JSON's null. */
  @Nullable Shape read() throws IOException {
    return json.is(JsonToken.VALUE_NULL) ? null : readMembers().toShape();
  }

  private Members readMembers() throws IOException {
    json.requireShallow();
    if (!json.isObject()) {
      throw new InputException("a geometry is not a JSON object");
    }
    Members members = new Members();
    json.members(members::read);
    return members;
  }

  /** Reads an array from the first token inside it. */
  private Nest readNest() throws IOException {
    json.requireShallow();
    List<Nest> arrays = new ArrayList<>();
    if (json.isScalar()) {
      json.positionInto(positions);
      return new Nest(eastFirst(), arrays);
    }
    for (; !json.is(JsonToken.END_ARRAY); json.next()) {
      if (!json.isArray()) {
        throw json.notANumber();
      }
      json.next();
      if (json.isScalar()) {
        json.positionInto(positions);
      } else if (positions.size() > 0) {
        throw json.notANumber();
      } else {
        arrays.add(readNest());
      }
    }
    return new Nest(eastFirst(), arrays);
  }

  private double[] eastFirst() {
    double[] xyzm = positions.drain();
    for (int at = 0; northFirst && at < xyzm.length; at += Polygons.XYZM) {
      double north = xyzm[at];
      xyzm[at] = xyzm[at + 1];
      xyzm[at + 1] = north;
    }
    return xyzm;
  }
}
