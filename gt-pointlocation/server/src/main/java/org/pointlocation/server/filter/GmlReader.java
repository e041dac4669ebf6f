package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;
import static org.pointlocation.server.text.XmlInput.children;
import static org.pointlocation.server.text.XmlInput.exactly;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.text.XmlInput;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads the straight-edged geometries of GML 2 to 3.2 in a filter. Heights are dropped. */
final class GmlReader {
  /** The namespace up to GML 3.1, with which that of 3.2 starts. */
  static final String NAMESPACE = "http://www.opengis.net/gml";

  private static final String PARAMETER = "filter";
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern COMMA = Pattern.compile(",");

  private GmlReader() {}

  static boolean isGml(Element element) {
    String namespace = element.getNamespaceURI();
    return namespace != null && namespace.startsWith(NAMESPACE);
  }

  /** The geometry as written, with the {@link Srs} that it names, if any, as its user data. */
  static Geometry read(Element element) {
    try {
      Geometry geometry = geometry(element);
      geometry.setUserData(namedSystem(element));
      return geometry;
    } catch (IllegalArgumentException e) {
      throw invalid(PARAMETER, "The GML geometry is not valid: " + e.getMessage());
    }
  }

  static @Nullable Srs namedSystem(Element element) {
    String name = element.getAttribute("srsName");
    return name.isEmpty() ? null : Srs.parse(PARAMETER, name);
  }

  private static Geometry geometry(Element element) {
    return switch (element.getLocalName()) {
      case "Point" -> GEOMETRIES.createPoint(positions(element, 1)[0]);
      case "LineString" -> GEOMETRIES.createLineString(positions(element));
      case "Polygon" -> polygon(element);
      case "Envelope", "Box" -> {
        Coordinate[] corners = positions(element, 2);
        yield GEOMETRIES.toGeometry(new Envelope(corners[0], corners[1]));
      }
      case "MultiPoint", "MultiCurve", "MultiLineString", "MultiSurface", "MultiPolygon" ->
          GEOMETRIES.buildGeometry(members(element));
      default ->
          throw invalid(
              PARAMETER, "The geometry " + quote(element.getLocalName()) + " is not supported.");
    };
  }

  private static List<Geometry> members(Element collection) {
    return children(collection).stream()
        .flatMap(property -> children(property).stream())
        .map(GmlReader::geometry)
        .toList();
  }

  private static Geometry polygon(Element element) {
    List<Element> shells = children(element, "exterior", "outerBoundaryIs");
    if (shells.size() != 1) {
      throw invalid(PARAMETER, "A Polygon needs one exterior.");
    }
    return GEOMETRIES.createPolygon(
        ring(shells.get(0)),
        children(element, "interior", "innerBoundaryIs").stream()
            .map(GmlReader::ring)
            .toArray(LinearRing[]::new));
  }

  private static LinearRing ring(Element boundary) {
    return GEOMETRIES.createLinearRing(positions(exactly(1, boundary).get(0)));
  }

  private static Coordinate[] positions(Element parent, int count) {
    Coordinate[] positions = positions(parent);
    if (positions.length != count) {
      throw invalid(PARAMETER, "A " + parent.getLocalName() + " needs " + count + " position(s).");
    }
    return positions;
  }

  private static Coordinate[] positions(Element parent) {
    List<Coordinate> positions = new ArrayList<>();
    for (Element child :
        children(parent, "pos", "lowerCorner", "upperCorner", "posList", "coordinates")) {
      List<String> words = SPACE.splitAsStream(XmlInput.text(child)).toList();
      switch (child.getLocalName()) {
        case "coordinates" ->
            words.forEach(word -> positions.add(position(COMMA.splitAsStream(word).toList())));
        case "posList" -> {
          int dimension = dimension(child);
          for (int i = 0; i < words.size(); i += dimension) {
            positions.add(position(words.subList(i, Math.min(i + dimension, words.size()))));
          }
        }
        default -> positions.add(position(words));
      }
    }
    if (positions.isEmpty()) {
      throw invalid(
          PARAMETER, quote(parent.getLocalName()) + " has no pos, posList or coordinates.");
    }
    return positions.toArray(Coordinate[]::new);
  }

  /** The nearest srsDimension at or above a position list. */
  private static int dimension(Element positionList) {
    for (Node node = positionList; node instanceof Element element; node = node.getParentNode()) {
      if (element.hasAttribute("srsDimension")) {
        return element.getAttribute("srsDimension").equals("3") ? 3 : 2;
      }
    }
    return 2;
  }

  private static Coordinate position(List<String> numbers) {
    if (numbers.size() < 2 || numbers.size() > 3) {
      throw invalid(PARAMETER, quote(String.join(" ", numbers)) + " is not a position.");
    }
    return new Coordinate(
        Parameters.number(PARAMETER, numbers.get(0)), Parameters.number(PARAMETER, numbers.get(1)));
  }
}
