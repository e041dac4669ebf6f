package org.pointlocation.server.locate;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/**
 * Answers {@code /locate}: one point in the URL, or a batch in the body. Points are always east
 * then north. No geometry is decoded. An instance serves one request.
 */
public final class LocateEndpoint {
  private static final double NANOS_PER_MICROSECOND = 1000;

  private final Locator locator;
  private final List<String> attributeNames;
  private final Boundary rule;
  private final Conversion toStored;

  /** The time spent in the index, without reading attributes or writing the response. */
  private long lookupNanos;

  private LocateEndpoint(Parameters parameters, OpenStore store) {
    ServedLayer layer = store.layer(parameters.get("layer"), "layer");
    String crs = parameters.get("crs");
    locator = layer.locator();
    attributeNames = locator.attributeNames();
    rule = rule(parameters.get("boundary"));
    toStored = layer.crs().from(crs == null ? null : Srs.parse("crs", crs).eastFirst(), "crs");
  }

  /** Answers one request from the store. */
  public static void answer(Exchange exchange, OpenStore store) throws IOException {
    Parameters parameters = exchange.parameters();
    LocateEndpoint lookup = new LocateEndpoint(parameters, store);
    JsonGenerator json = Values.jsonWriter(exchange.respond(Values.JSON_TYPE));
    json.writeStartObject();
    json.writeStringField("layer", lookup.locator.layerName());
    if (exchange.isPost()) {
      json.writeArrayFieldStart("results");
      for (Coordinate point : PointBatch.read(exchange.body())) {
        json.writeStartObject();
        lookup.writeResult(json, point.x, point.y);
        json.writeEndObject();
      }
      json.writeEndArray();
    } else {
      lookup.writeResult(
          json,
          Parameters.number("x", parameters.require("x")),
          Parameters.number("y", parameters.require("y")));
    }
    json.writeNumberField("microseconds", (double) lookup.lookupNanos / NANOS_PER_MICROSECOND);
    json.writeEndObject();
    json.close();
  }

  private void writeResult(JsonGenerator json, double x, double y) throws IOException {
    Coordinate stored = toStored.point(x, y);
    long started = System.nanoTime();
    int[] features = locator.locateAll(stored.x, stored.y, rule);
    lookupNanos += System.nanoTime() - started;

    json.writeNumberField("x", x);
    json.writeNumberField("y", y);
    json.writeArrayFieldStart("features");
    for (int feature : features) {
      json.writeStartObject();
      json.writeStringField("id", locator.layerName() + "." + locator.id(feature));
      json.writeObjectFieldStart("properties");
      List<@Nullable Object> values = locator.attributes(feature);
      for (int i = 0; i < values.size(); i++) {
        Values.writeMember(json, attributeNames.get(i), values.get(i));
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static Boundary rule(@Nullable String name) {
    try {
      return name == null ? Boundary.ALL : Boundary.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw invalid(
          "boundary", "boundary is all, none or one, not " + quote(String.valueOf(name)) + ".");
    }
  }
}
