package org.pointlocation.cli.format.geojson;

import static org.pointlocation.cli.source.Polygons.XYZM;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.Points;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFile;

/**
 * Reads GeoJSON geometry objects. Each method starts at a value's first token and ends at its last.
 */
final class GeometryParser {
  private static final Set<String> POINTS_AND_LINES =
      Set.of("Point", "MultiPoint", "LineString", "MultiLineString");

  /**
   * A JSON array under {@code coordinates}, read before the geometry's type may be known.
   *
   * @param xyzm the positions directly in it
   * @param arrays the arrays in it that are not positions
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would triple the memory.
  private record Nest(double[] xyzm, List<Nest> arrays) {}

  private final JsonParser json;
  private final SourceFile file;
  private double[] positions = new double[256 * XYZM];

  GeometryParser(JsonParser json, SourceFile file) {
    this.json = json;
    this.file = file;
  }

  /** The members of one object that matter if it is a geometry. */
  final class Members {
    private String type = "";
    private @Nullable Nest coordinates;
    private final List<Members> collected = new ArrayList<>();

    /** Takes or skips the value of a member. */
    void read(String member) throws IOException {
      boolean isArray = json.currentToken() == JsonToken.START_ARRAY;
      if (member.equals("type") && json.currentToken() == JsonToken.VALUE_STRING) {
        type = json.getText();
      } else if (member.equals("coordinates") && isArray) {
        json.nextToken();
        coordinates = readNest();
      } else if (member.equals("geometries") && isArray) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          collected.add(readMembers());
        }
      } else {
        json.skipChildren();
      }
    }

    boolean isOfType(String name) {
      return type.equalsIgnoreCase(name);
    }

    @Nullable Geometry toGeometry() {
      if (!file.wantsPoints()) {
        return toPolygons();
      }
      if (type.isEmpty()) {
        throw refusal();
      }
      boolean isPoints = isOfType("Point") || isOfType("MultiPoint");
      return isPoints && coordinates != null ? Points.of(coordinates.xyzm(), XYZM) : null;
    }

    private Geometry toPolygons() {
      if (isOfType("GeometryCollection")) {
        List<Geometry> areas =
            collected.stream()
                .filter(member -> !POINTS_AND_LINES.contains(member.type))
                .map(Members::toPolygons)
                .toList();
        return Polygons.collection(areas, areas.size() < collected.size(), file);
      }
      if (!isOfType("Polygon") && !isOfType("MultiPolygon")) {
        throw refusal();
      }
      if (coordinates == null) {
        throw new InputException("the " + type + " has no array of \"coordinates\"");
      }
      return isOfType("Polygon")
          ? polygon(coordinates)
          : Polygons.multiPolygon(arraysIn(coordinates).stream().map(this::polygon).toList());
    }

    private InputException refusal() {
      if (POINTS_AND_LINES.contains(type)) {
        return Polygons.notAPolygon(type);
      }
      if (isOfType("FeatureCollection")) {
        return new InputException("a FeatureCollection is nested or has no array of \"features\"");
      }
      return new InputException(
          "this is not GeoJSON: an object has "
              + (type.isEmpty() ? "no \"type\"" : "the type " + Messages.quote(type)));
    }

    private Polygon polygon(Nest nest) {
      List<Nest> rings = arraysIn(nest);
      if (rings.stream().anyMatch(ring -> !ring.arrays().isEmpty())) {
        throw new InputException("the coordinates are nested too deeply for a " + type);
      }
      return Polygons.polygon(
          rings.stream().map(r -> Polygons.ring(r.xyzm(), r.xyzm().length / XYZM)).toList());
    }

    private List<Nest> arraysIn(Nest nest) {
      if (nest.xyzm().length > 0) {
        throw new InputException("the coordinates are not nested deeply enough for a " + type);
      }
      return nest.arrays();
    }
  }

  /** Reads a geometry, or JSON's null. */
  @Nullable Geometry read() throws IOException {
    return json.currentToken() == JsonToken.VALUE_NULL ? null : readMembers().toGeometry();
  }

  private Members readMembers() throws IOException {
    requireShallow();
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new InputException("a geometry is not a JSON object");
    }
    Members members = new Members();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      members.read(member);
    }
    return members;
  }

  /** Reads an array from the first token inside it. */
  private Nest readNest() throws IOException {
    requireShallow();
    if (json.currentToken().isScalarValue()) {
      readPosition(0);
      return new Nest(Arrays.copyOf(positions, XYZM), List.of());
    }
    List<Nest> arrays = new ArrayList<>();
    int size = 0;
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      if (json.currentToken() != JsonToken.START_ARRAY) {
        throw notANumber();
      }
      if (json.nextToken().isScalarValue()) {
        readPosition(size++);
      } else {
        arrays.add(readNest());
      }
    }
    return new Nest(Arrays.copyOf(positions, size * XYZM), arrays);
  }

  private void readPosition(int index) throws IOException {
    int at = index * XYZM;
    if (at == positions.length) {
      positions = Arrays.copyOf(positions, 2 * at);
    }
    Arrays.fill(positions, at, at + XYZM, Double.NaN);
    int ordinate = 0;
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), ordinate++) {
      if (json.currentToken() == JsonToken.VALUE_NULL && ordinate >= 2) {
        continue;
      }
      if (!json.currentToken().isNumeric()) {
        throw notANumber();
      }
      if (ordinate < XYZM) {
        positions[at + ordinate] = json.getDoubleValue();
      }
    }
    if (ordinate < 2) {
      throw new InputException("a position has only one number");
    }
  }

  private InputException notANumber() throws IOException {
    return new InputException(
        "the coordinates hold %s at line %s, where a number or position belongs"
            .formatted(Messages.quote(json.getText()), json.currentLocation().getLineNr()));
  }

  private void requireShallow() {
    Polygons.requireShallow(json.getParsingContext().getNestingDepth());
  }
}
