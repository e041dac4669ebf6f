package org.pointlocation.cli.format.esrijson;

import static org.pointlocation.cli.source.Polygons.XYZM;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/**
 * Reads one geometry, whose type shows only in its members. In {@code curveRings} an object may
 * stand for a position, and is a curve from the position before it:
 *
 * <pre>
 * {"c": [end, point on the arc]}
 * {"a": [end, centre, minor, clockwise]}, and for an ellipse also rotation, axis and ratio
 * {"b": [end, control point, control point]}
 * </pre>
 */
final class EsriGeometry {
  private static final int CLOCKWISE = 1;
  private static final int AXIS_RATIO = 4;

  private final Json json;
  private final SpatialReference reference;
  private final Vertices vertices = new Vertices();
  private final double[] point = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
  private boolean hasZ;
  private boolean hasM;
  private @Nullable Shape shape;

  /** The flags are the feature set's, which the geometry may override. */
  EsriGeometry(Json json, SpatialReference reference, boolean hasZ, boolean hasM) {
    this.json = json;
    this.reference = reference;
    this.hasZ = hasZ;
    this.hasM = hasM;
  }

  /** Reads the geometry, which is null if it has no coordinates of any kind. */
  @Nullable Shape read() throws IOException {
    if (!json.isObject() && !json.is(JsonToken.VALUE_NULL)) {
      throw new InputException("a geometry is not a JSON object");
    }
    json.members(this::readMember);
    if (hasM && !hasZ && shape instanceof Shape.Rings polygons) {
      polygons.rings().forEach(ring -> ring.stretches().forEach(EsriGeometry::makeMeasures));
    }
    return Double.isNaN(point[0]) ? shape : new Shape.Dots("Point", point);
  }

  private void readMember(String member) throws IOException {
    if (json.is(JsonToken.VALUE_NULL)) {
      return;
    }
    switch (member) {
      case "rings", "curveRings" -> {
        List<Shape.Outline> rings = new ArrayList<>();
        each(() -> rings.add(ring()));
        shape = new Shape.Rings(rings);
      }
      case "points" -> {
        each(() -> vertices.add(json.position(), 0));
        shape = new Shape.Dots("Multipoint", vertices.drain());
      }
      case "paths", "curvePaths" -> shape = new Shape.Lines("Polyline");
      case "x", "y" ->
          point[member.equals("x") ? 0 : 1] = json.isQuotedNaN() ? Double.NaN : json.number();
      case "xmin", "coordinates" ->
          throw new InputException("the geometry has \"" + member + "\" where rings belong");
      case "hasZ" -> hasZ = json.text().equals("true");
      case "hasM" -> hasM = json.text().equals("true");
      case "spatialReference" -> reference.read(json);
      default -> {}
    }
  }

  private void each(Json.Element element) throws IOException {
    if (!json.isArray()) {
      throw json.notANumber();
    }
    json.elements(element);
  }

  private Shape.Outline ring() throws IOException {
    List<Shape.Stretch> stretches = new ArrayList<>();
    each(
        () -> {
          if (json.isArray()) {
            json.next();
            json.positionInto(vertices);
          } else if (json.isObject() && vertices.size() > 0) {
            json.members(kind -> addArc(kind, stretches));
          } else {
            throw json.notANumber();
          }
        });
    stretches.add(new Shape.Stretch(vertices.drain(), false));
    return new Shape.Outline(stretches);
  }

  /** Ends the straight stretch, adds the arc, and begins the next stretch at its end. */
  private void addArc(String kind, List<Shape.Stretch> stretches) throws IOException {
    List<double[]> points = new ArrayList<>();
    List<Double> numbers = new ArrayList<>();
    each(
        () -> {
          if (json.isArray()) {
            points.add(json.position());
          } else {
            numbers.add(json.number());
          }
        });
    boolean byCentre =
        kind.equals("a")
            && numbers.size() > CLOCKWISE
            && (numbers.size() <= AXIS_RATIO || numbers.get(AXIS_RATIO) == 1);
    if (points.size() != 2 || !(byCentre || kind.equals("c"))) {
      throw new InputException(
          "the geometry has a curve that is no circular arc. Ask the service with"
              + " returnTrueCurves=false.");
    }
    double[] straight = vertices.drain();
    stretches.add(new Shape.Stretch(straight, false));
    vertices.add(straight, straight.length - XYZM);
    double[] start = vertices.drain();
    double[] end = points.get(0);
    double[] middle =
        byCentre ? middle(start, end, points.get(1), numbers.get(CLOCKWISE) != 0) : points.get(1);
    vertices.add(start, 0);
    vertices.add(middle[0], middle[1], (start[2] + end[2]) / 2, (start[3] + end[3]) / 2);
    vertices.add(end, 0);
    stretches.add(new Shape.Stretch(vertices.drain(), true));
    vertices.add(end, 0);
  }

  /** The point half way along an arc, which comes out the same from either end. */
  private static double[] middle(double[] start, double[] end, double[] centre, boolean clockwise) {
    double chord = StrictMath.hypot(end[0] - start[0], end[1] - start[1]);
    if (chord == 0) {
      return new double[] {2 * centre[0] - start[0], 2 * centre[1] - start[1]};
    }
    double diameter =
        StrictMath.hypot(start[0] - centre[0], start[1] - centre[1])
            + StrictMath.hypot(end[0] - centre[0], end[1] - centre[1]);
    double toTheLeft = (clockwise ? diameter : -diameter) / (2 * chord);
    return new double[] {
      centre[0] - toTheLeft * (end[1] - start[1]), centre[1] + toTheLeft * (end[0] - start[0])
    };
  }

  /** Without heights, a position's third number is its measure. */
  private static void makeMeasures(Shape.Stretch stretch) {
    double[] xyzm = stretch.xyzm();
    for (int at = 0; at < xyzm.length; at += XYZM) {
      xyzm[at + 3] = xyzm[at + 2];
      xyzm[at + 2] = Double.NaN;
    }
  }
}
