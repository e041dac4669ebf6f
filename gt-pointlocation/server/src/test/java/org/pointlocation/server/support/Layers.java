package org.pointlocation.server.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.PointLocationDataStore;

/** The layers that the server's tests serve. */
public final class Layers {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Layers() {}

  /** Starts a type whose first attribute is {@code geom}. */
  public static SimpleFeatureTypeBuilder type(String name, CoordinateReferenceSystem crs) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName(name);
    type.setCRS(crs);
    type.add("geom", Geometry.class);
    return type;
  }

  public static SimpleFeature feature(SimpleFeatureType type, String id, Object... values) {
    return SimpleFeatureBuilder.build(type, values, type.getTypeName() + "." + id);
  }

  public static Geometry square(double x, double y, double side) {
    return GEOMETRIES.toGeometry(new Envelope(x, x + side, y, y + side));
  }

  /** Adds a layer to a store file, which is created if need be. */
  public static Path write(Path file, List<SimpleFeature> features) throws IOException {
    try (PointLocationDataStore store = PointLocationDataStore.open(file)) {
      store.load(
          features.get(0).getFeatureType(),
          features.iterator(),
          PointLocationDataStore.LoadOption.KEEP_IDS);
    }
    return file;
  }

  /**
   * Unit squares from (x, y) on. That in column c and row r has the id {@code c_r}, the number
   * {@code c * side + r}, and the label followed by its id as its name.
   */
  public static List<SimpleFeature> grid(
      String name, CoordinateReferenceSystem crs, double x, double y, int side, String label) {
    SimpleFeatureTypeBuilder builder = type(name, crs);
    builder.add("name", String.class);
    builder.add("number", Integer.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> cells = new ArrayList<>();
    for (int column = 0; column < side; column++) {
      for (int row = 0; row < side; row++) {
        String id = column + "_" + row;
        cells.add(feature(type, id, square(x + column, y + row, 1), label + id, cells.size()));
      }
    }
    return cells;
  }

  /** The sample's counties, with their FIPS codes as ids and a text put before each name. */
  public static List<SimpleFeature> counties(String namePrefix) throws IOException {
    SimpleFeatureTypeBuilder builder = type("counties", DefaultGeographicCRS.WGS84);
    builder.add("key", String.class);
    builder.add("name", String.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> counties = new ArrayList<>();
    try (InputStream in =
        new GZIPInputStream(Layers.class.getResourceAsStream("/counties.geojson.gz"))) {
      for (JsonNode county : Reply.JSON.readTree(in).get("features")) {
        String key = county.at("/properties/key").asText();
        String name = namePrefix + county.at("/properties/name").asText();
        counties.add(feature(type, key, geometry(county.get("geometry")), key, name));
      }
    }
    return counties;
  }

  /** Reads a GeoJSON Polygon or MultiPolygon. */
  public static Geometry geometry(JsonNode json) {
    if (json.get("type").asText().equals("Polygon")) {
      return polygon(json.get("coordinates"));
    }
    List<Polygon> parts = new ArrayList<>();
    json.get("coordinates").forEach(part -> parts.add(polygon(part)));
    return GEOMETRIES.createMultiPolygon(parts.toArray(Polygon[]::new));
  }

  private static Polygon polygon(JsonNode json) {
    List<LinearRing> rings = new ArrayList<>();
    for (JsonNode ring : json) {
      List<Coordinate> vertices = new ArrayList<>();
      ring.forEach(xy -> vertices.add(new Coordinate(xy.get(0).asDouble(), xy.get(1).asDouble())));
      rings.add(GEOMETRIES.createLinearRing(vertices.toArray(Coordinate[]::new)));
    }
    LinearRing shell = rings.remove(0);
    return GEOMETRIES.createPolygon(shell, rings.toArray(LinearRing[]::new));
  }
}
