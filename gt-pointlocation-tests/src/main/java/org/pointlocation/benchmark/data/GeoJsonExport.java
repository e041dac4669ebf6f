package org.pointlocation.benchmark.data;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Streams regions to GeoJSON, with their number as the property {@code key}, and their name. */
public final class GeoJsonExport {
  private GeoJsonExport() {}

  public static void write(Iterable<Region> regions, Path file) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
    try (JsonGenerator json =
        factory.createGenerator(Files.newOutputStream(file), JsonEncoding.UTF8)) {
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      json.writeArrayFieldStart("features");
      for (Region region : regions) {
        writeFeature(region, json);
        json.writeRaw('\n');
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeFeature(Region region, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("properties");
    json.writeNumberField("key", region.number());
    json.writeStringField("name", region.name());
    json.writeEndObject();
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", region.geometry().getGeometryType());
    json.writeFieldName("coordinates");
    if (region.geometry() instanceof Polygon polygon) {
      writePolygon(polygon, json);
    } else {
      json.writeStartArray();
      for (Polygon part : region.parts()) {
        writePolygon(part, json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void writePolygon(Polygon polygon, JsonGenerator json) throws IOException {
    json.writeStartArray();
    writeRing(polygon.getExteriorRing(), json);
    for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
      writeRing(polygon.getInteriorRingN(hole), json);
    }
    json.writeEndArray();
  }

  private static void writeRing(LinearRing ring, JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (Coordinate vertex : ring.getCoordinates()) {
      json.writeArray(new double[] {vertex.x, vertex.y}, 0, 2);
    }
    json.writeEndArray();
  }
}
