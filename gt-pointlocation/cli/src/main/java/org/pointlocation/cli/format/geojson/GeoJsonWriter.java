package org.pointlocation.cli.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.text.Values;

/**
 * Writes a layer as a FeatureCollection, a feature a line. Coordinates and ring order stay as they
 * are stored, so a CRS other than WGS 84 is named in the {@code crs} member, as GDAL does.
 */
public final class GeoJsonWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final ExportedLayer layer;
  private final JsonGenerator json;
  private final Consumer<String> warnings;

  private GeoJsonWriter(ExportedLayer layer, JsonGenerator json, Consumer<String> warnings) {
    this.layer = layer;
    this.json = json;
    this.warnings = warnings;
  }

  /** Writes the layer, and warns of what GeoJSON cannot hold. */
  public static void write(ExportedLayer layer, OutputStream out, Consumer<String> warnings)
      throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out).setPrettyPrinter(new FeaturePerLine())) {
      new GeoJsonWriter(layer, json, warnings).writeCollection();
    }
  }

  private static final class FeaturePerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getParent().inArray() ? "\n{" : "{");
    }
  }

  private void writeCollection() throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeStringField("name", layer.name());
    writeCrs();
    json.writeArrayFieldStart("features");
    layer.forEach(this::writeFeature);
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void writeCrs() throws IOException {
    String code = layer.crsCode();
    String name = code == null ? layer.crsWkt() : "urn:ogc:def:crs:" + code.replace(":", "::");
    if (name == null) {
      warnings.accept("the layer has no CRS, and readers of GeoJSON will take it as WGS 84");
    } else if (!"EPSG:4326".equals(code)) {
      json.writeObjectFieldStart("crs");
      json.writeStringField("type", "name");
      json.writeObjectFieldStart("properties");
      json.writeStringField("name", name);
      json.writeEndObject();
      json.writeEndObject();
    }
  }

  private void writeFeature(String id, @Nullable Geometry geometry, List<@Nullable Object> values)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("id");
    writeValue(ExportedLayer.isNumber(id) ? (Object) Long.valueOf(id) : id);
    json.writeObjectFieldStart("properties");
    Iterator<@Nullable Object> value = values.iterator();
    for (String field : layer.fields().keySet()) {
      json.writeFieldName(field);
      writeValue(value.next());
    }
    json.writeEndObject();
    json.writeFieldName("geometry");
    if (geometry == null) {
      json.writeNull();
    } else {
      writeGeometry(geometry);
    }
    json.writeEndObject();
  }

  private void writeValue(@Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (!(value instanceof Number number)) {
      json.writeString(Values.text(value));
    } else if (Double.isFinite(number.doubleValue())) {
      json.writeNumber(number.toString());
    } else {
      warnings.accept("JSON has no NaN or infinity, so such values are written as null");
      json.writeNull();
    }
  }

  private void writeGeometry(Geometry geometry) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", geometry.getGeometryType());
    json.writeFieldName("coordinates");
    if (geometry instanceof Polygon polygon) {
      writePolygon(polygon);
    } else {
      json.writeStartArray();
      for (Polygon part : Polygons.parts(geometry)) {
        writePolygon(part);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void writePolygon(Polygon polygon) throws IOException {
    json.writeStartArray();
    for (CoordinateSequence ring : Polygons.rings(polygon)) {
      json.writeStartArray();
      for (int i = 0; i < ring.size(); i++) {
        writePosition(ring, i);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void writePosition(CoordinateSequence ring, int i) throws IOException {
    json.writeStartArray();
    json.writeNumber(ring.getX(i));
    json.writeNumber(ring.getY(i));
    if (Double.isFinite(ring.getZ(i))) {
      json.writeNumber(ring.getZ(i));
    }
    if (!Double.isNaN(ring.getM(i))) {
      warnings.accept("GeoJSON has no measures, so M is left out. A GeoPackage keeps it.");
    }
    json.writeEndArray();
  }
}
