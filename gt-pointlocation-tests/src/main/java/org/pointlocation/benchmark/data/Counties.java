package org.pointlocation.benchmark.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * The counties of the United States (US Census Bureau, public domain), from the command line's
 * sample. In that file each feature's name and geometry type precede its coordinates.
 */
final class Counties {
  private static final String SAMPLE = "/org/pointlocation/cli/sample/counties.geojson.gz";
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Counties() {}

  /** An evenly spread share of the counties. */
  static List<Region> read(double share) throws IOException {
    List<Region> counties = new ArrayList<>();
    try (InputStream packed =
            Objects.requireNonNull(Counties.class.getResourceAsStream(SAMPLE), SAMPLE);
        JsonParser json = new JsonFactory().createParser(new GZIPInputStream(packed))) {
      String name = "";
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
            if (counties.size() < seen * share) {
              counties.add(new Region(counties.size(), name, geometry));
            }
          }
          default -> {}
        }
      }
    }
    return counties;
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
