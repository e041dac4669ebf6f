package org.pointlocation.server.wfs;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.text.Values;
import org.pointlocation.store.Outline.Kind;

/**
 * GeoJSON with GeoServer's extra members. Coordinates are east first in every version, and in the
 * layer's system unless the request names another.
 */
final class GeoJsonOutput implements FeatureFormat {
  private final FeatureQuery query;
  private final JsonGenerator json;
  private final Conversion conversion;

  GeoJsonOutput(FeatureQuery query, OutputStream out) throws IOException {
    Srs srs = query.srs();
    this.query = query;
    this.json = Values.jsonWriter(out);
    this.conversion = query.layer().crs().to(srs == null ? null : srs.eastFirst(), "srsName");
  }

  @Override
  public Conversion conversion() {
    return conversion;
  }

  @Override
  public void startCollection() throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeArrayFieldStart("features");
  }

  @Override
  public void startFeature(SimpleFeature feature, Kind geometry) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeStringField("id", feature.getID());
    if (geometry == Kind.NONE) {
      json.writeNullField("geometry");
      return;
    }
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", geometry == Kind.POLYGON ? "Polygon" : "MultiPolygon");
    json.writeFieldName("coordinates");
    if (geometry == Kind.MULTI_POLYGON) {
      json.writeStartArray();
    }
  }

  @Override
  public void startPolygon(Kind geometry) throws IOException {
    json.writeStartArray();
  }

  @Override
  public void startRing(boolean isShell) throws IOException {
    json.writeStartArray();
  }

  @Override
  public void vertex(double x, double y) throws IOException {
    json.writeArray(new double[] {x, y}, 0, 2);
  }

  @Override
  public void endRing() throws IOException {
    json.writeEndArray();
  }

  @Override
  public void endPolygon(Kind geometry) throws IOException {
    json.writeEndArray();
  }

  @Override
  public void endFeature(SimpleFeature feature, Kind geometry) throws IOException {
    String geometryName = query.layer().geometryName();
    if (geometry == Kind.MULTI_POLYGON) {
      json.writeEndArray();
    }
    if (geometry != Kind.NONE) {
      json.writeEndObject();
      json.writeStringField("geometry_name", geometryName);
    }
    json.writeObjectFieldStart("properties");
    for (String name : query.properties()) {
      if (!name.equals(geometryName)) {
        Values.writeMember(json, name, feature.getAttribute(name));
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  @Override
  public void endCollection(int returned) throws IOException {
    json.writeEndArray();
    // A page that ends early gives the total away, so a point lookup need not run twice.
    boolean sawTheEnd = returned < query.limit() && (returned > 0 || query.start() == 0);
    int matched = sawTheEnd ? query.start() + returned : query.countMatches();
    json.writeNumberField("totalFeatures", matched);
    json.writeNumberField("numberMatched", matched);
    json.writeNumberField("numberReturned", returned);
    crs();
    json.writeEndObject();
    json.close();
  }

  private void crs() throws IOException {
    Srs srs = query.srs();
    if (srs != null) {
      json.writeObjectFieldStart("crs");
      json.writeStringField("type", "name");
      json.writeObjectFieldStart("properties");
      json.writeStringField("name", srs.urn());
      json.writeEndObject();
      json.writeEndObject();
    }
  }
}
