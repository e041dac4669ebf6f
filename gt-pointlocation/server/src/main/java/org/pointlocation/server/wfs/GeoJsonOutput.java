package org.pointlocation.server.wfs;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.text.Values;

/**
 * Streams features as GeoJSON with GeoServer's extra members. Coordinates are east first in every
 * version, and in the layer's system unless the request names another.
 */
final class GeoJsonOutput {
  private final FeatureQuery query;
  private final JsonGenerator json;
  private final Conversion conversion;

  GeoJsonOutput(FeatureQuery query, OutputStream out) throws IOException {
    Srs srs = query.srs();
    this.query = query;
    this.json = Values.jsonWriter(out);
    this.conversion = query.layer().crs().to(srs == null ? null : srs.eastFirst(), "srsName");
  }

  void write() throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeArrayFieldStart("features");
    int returned = 0;
    try (SimpleFeatureIterator features = query.features()) {
      for (; features.hasNext(); returned++) {
        feature(features.next());
      }
    }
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

  private void feature(SimpleFeature feature) throws IOException {
    String geometryName = query.layer().geometryName();
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeStringField("id", feature.getID());
    if (query.properties().contains(geometryName)
        && feature.getAttribute(geometryName) instanceof Geometry geometry) {
      geometry(conversion.geometry(geometry, "srsName"));
      json.writeStringField("geometry_name", geometryName);
    } else {
      json.writeNullField("geometry");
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

  private void geometry(Geometry geometry) throws IOException {
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", geometry instanceof Polygon ? "Polygon" : "MultiPolygon");
    json.writeFieldName("coordinates");
    coordinates(geometry);
    json.writeEndObject();
  }

  private void coordinates(Geometry geometry) throws IOException {
    json.writeStartArray();
    if (geometry instanceof Polygon polygon) {
      for (CoordinateSequence ring : Rings.of(polygon)) {
        json.writeStartArray();
        for (int i = 0; i < ring.size(); i++) {
          json.writeArray(new double[] {ring.getX(i), ring.getY(i)}, 0, 2);
        }
        json.writeEndArray();
      }
    } else {
      for (int part = 0; part < geometry.getNumGeometries(); part++) {
        coordinates(geometry.getGeometryN(part));
      }
    }
    json.writeEndArray();
  }
}
