package org.pointlocation.benchmark.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads the two GeoJSON files among the data sets, in which a geometry's type, and the feature's
 * name if it has one, precede the coordinates.
 */
final class GeoJsonRegions {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private GeoJsonRegions() {}

  /** An evenly spread share of the features. */
  static List<Region> read(InputStream in, double share) throws IOException {
    List<Region> regions = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(in)) {
      String name = "unnamed";
      String type = "";
      int seen = 0;
      while (json.nextToken() != null) {
        switch (json.hasToken(JsonToken.FIELD_NAME) ? json.currentName() : "") {
          case "name" -> name = json.nextTextValue();
          case "type" -> type = json.nextTextValue();
          case "coordinates" -> {
            json.nextToken();
            Geometry geometry = type.equals("Polygon") ? polygon(json) : multiPolygon(json);
            seen++;
            if (regions.size() < seen * share) {
              regions.add(new Region(regions.size(), name, geometry));
            }
          }
          default -> {}
        }
      }
    }
    return regions;
  }

  private static Geometry multiPolygon(JsonParser json) throws IOException {
    List<Polygon> parts = new ArrayList<>();
    while (json.nextToken() == JsonToken.START_ARRAY) {
      parts.add(polygon(json));
    }
    return GEOMETRIES.createMultiPolygon(parts.toArray(Polygon[]::new));
  }

  private static Polygon polygon(JsonParser json) throws IOException {
    List<LinearRing> rings = new ArrayList<>();
    while (json.nextToken() == JsonToken.START_ARRAY) {
      List<Coordinate> ring = new ArrayList<>();
      while (json.nextToken() == JsonToken.START_ARRAY) {
        ring.add(new Coordinate(number(json), number(json)));
        json.nextToken();
      }
      rings.add(GEOMETRIES.createLinearRing(ring.toArray(Coordinate[]::new)));
    }
    return GEOMETRIES.createPolygon(
        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static double number(JsonParser json) throws IOException {
    json.nextToken();
    return json.getDoubleValue();
  }
}
