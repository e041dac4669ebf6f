package org.pointlocation.cli.format.topojson;

import static org.pointlocation.cli.source.Polygons.XYZM;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.Vertices;
import org.pointlocation.cli.source.WrittenFeature;

/** One geometry object as it is written, with the numbers of its arcs. */
final class TopoGeometry {
  /** Gives an arc's coordinates. */
  interface Arcs {
    double[] get(long number) throws IOException;
  }

  /** A JSON array under {@code arcs}, read before the geometry's type may be known. */
  private record Nest(List<Long> numbers, List<Nest> arrays) {}

  private final Json json;
  private final List<TopoGeometry> members = new ArrayList<>();
  private final Vertices points = new Vertices();
  private @Nullable String type;
  private @Nullable String id;
  private @Nullable Nest nest;
  private Map<String, @Nullable Object> values = Map.of();

  /** Reads the object at the current token. */
  TopoGeometry(Json json, SourceFile file) throws IOException {
    this.json = json;
    json.requireShallow();
    if (!json.isObject()) {
      throw new InputException("a geometry is not a JSON object");
    }
    for (String member = json.nextMember(); member != null; member = json.nextMember()) {
      switch (member) {
        case "type" -> type = json.id();
        case "id" -> id = json.id();
        case "properties" -> values = json.attributes(member, file);
        case "arcs" -> nest = readNest();
        case "coordinates" -> readPoints();
        case "geometries" -> json.elements(() -> members.add(new TopoGeometry(json, file)));
        default -> json.skip();
      }
    }
  }

  private Nest readNest() throws IOException {
    json.requireShallow();
    if (!json.isArray()) {
      throw new InputException(
          "\"arcs\" holds " + Messages.quote(json.text()) + " where an arc's number belongs");
    }
    Nest read = new Nest(new ArrayList<>(), new ArrayList<>());
    while (json.nextElement()) {
      if (json.isNumber() && json.number() % 1 == 0) {
        read.numbers().add((long) json.number());
      } else {
        read.arrays().add(readNest());
      }
    }
    return read;
  }

  private void readPoints() throws IOException {
    if (!json.isArray()) {
      throw json.notANumber();
    }
    if (json.nextElement() && json.isScalar()) {
      json.positionInto(points);
    }
    for (; !json.is(JsonToken.END_ARRAY); json.next()) {
      points.add(json.position(), 0);
    }
  }

  /** The object as a feature. */
  WrittenFeature toFeature(Arcs arcs, Quantization quantization) throws IOException {
    return new WrittenFeature(id, toShape(arcs, quantization), values);
  }

  private @Nullable Shape toShape(Arcs arcs, Quantization quantization) throws IOException {
    if (type == null && nest == null) {
      return null;
    }
    List<Shape> parts = new ArrayList<>();
    String name = String.valueOf(type);
    switch (name) {
      case "Point", "MultiPoint" -> {
        double[] xyzm = points.drain();
        quantization.decodePoints(xyzm);
        return new Shape.Dots(name, xyzm);
      }
      case "LineString", "MultiLineString" -> {
        return new Shape.Lines(name);
      }
      case "Polygon" -> {
        return polygon(nest, arcs);
      }
      case "MultiPolygon" -> {
        for (Nest part : arraysIn(nest)) {
          parts.add(polygon(part, arcs));
        }
      }
      case "GeometryCollection" -> {
        for (TopoGeometry member : members) {
          Shape part = member.toShape(arcs, quantization);
          if (part != null) {
            parts.add(part);
          }
        }
      }
      default -> throw new InputException("a geometry has the type " + Messages.quote(name));
    }
    return new Shape.Group(parts);
  }

  /** A negative number is the complement of an arc that is walked backwards. */
  private Shape polygon(@Nullable Nest rings, Arcs arcs) throws IOException {
    List<Shape.Outline> outlines = new ArrayList<>();
    Vertices vertices = new Vertices();
    for (Nest ring : arraysIn(rings)) {
      if (!ring.arrays().isEmpty()) {
        throw wronglyNested();
      }
      for (long number : ring.numbers()) {
        double[] arc = arcs.get(number < 0 ? ~number : number);
        for (int step = 0; step < arc.length; step += XYZM) {
          int at = number < 0 ? arc.length - XYZM - step : step;
          if (step == 0) {
            vertices.join(arc, at);
          } else {
            vertices.add(arc, at);
          }
        }
      }
      outlines.add(Shape.Outline.straight(vertices.drain()));
    }
    return new Shape.Area(outlines);
  }

  private List<Nest> arraysIn(@Nullable Nest array) {
    if (array == null || !array.numbers().isEmpty()) {
      throw wronglyNested();
    }
    return array.arrays();
  }

  private InputException wronglyNested() {
    return new InputException("the \"arcs\" are missing, or not nested as those of a " + type);
  }
}
