package org.pointlocation.server.map;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.text.XmlNames;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/**
 * Answers what the map page loads. The map is drawn in the layer's own coordinates, east to the
 * right, so it needs no projection and works for a layer without a CRS.
 */
public final class MapEndpoints {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
  private static final String CSS = "text/css; charset=utf-8";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final int BOX_NUMBERS = 4;

  private record PageFile(String resource, String mediaType) {}

  /** The only files served, so no path from a client ever reaches the class path or the disk. */
  private static final Map<String, PageFile> FILES =
      Map.of(
          "/", new PageFile("index.html", "text/html; charset=utf-8"),
          "/map/map.css", new PageFile("map.css", CSS),
          "/map/map.js", new PageFile("map.js", SCRIPT),
          "/map/leaflet.css", new PageFile(LEAFLET + "leaflet.css", CSS),
          "/map/leaflet.js", new PageFile(LEAFLET + "leaflet.js", SCRIPT));

  private MapEndpoints() {}

  /** Answers with one of the page's files. */
  public static void file(Exchange exchange) throws IOException {
    PageFile file = FILES.get(exchange.path());
    if (file == null) {
      throw RequestException.withStatus(
          HttpStatus.NOT_FOUND_404, "There is no such path. Try /, /wfs or /locate.");
    }
    try (InputStream in = MapEndpoints.class.getResourceAsStream(file.resource())) {
      if (in == null) {
        throw new IllegalStateException(file.resource() + " is not on the class path");
      }
      in.transferTo(exchange.respond(file.mediaType()));
    }
  }

  /** Describes the layer that the request names, or else the first, and lists the others. */
  public static void layer(Exchange exchange, OpenStore store) throws IOException {
    String name = exchange.parameters().get("layer");
    JsonGenerator json = Values.jsonWriter(exchange.respond(Values.JSON_TYPE));
    json.writeStartObject();
    json.writeStringField("edition", store.edition());
    json.writeArrayFieldStart("layers");
    for (ServedLayer layer : store.layers()) {
      json.writeString(layer.name());
    }
    json.writeEndArray();
    if (!store.layers().isEmpty()) {
      describe(json, name == null ? store.layers().iterator().next() : store.layer(name, "layer"));
    }
    json.writeEndObject();
    json.close();
  }

  /** Draws the box {@code west,south,east,north} of a layer. */
  public static void tile(Exchange exchange, OpenStore store) throws IOException {
    Parameters parameters = exchange.parameters();
    ServedLayer layer = store.layer(parameters.get("layer"), "layer");
    List<Double> sides =
        parameters.list("bbox").stream().map(side -> Parameters.number("bbox", side)).toList();
    if (sides.size() != BOX_NUMBERS) {
      throw RequestException.invalid("bbox", "bbox takes west, south, east and north.");
    }
    Envelope box = new Envelope(sides.get(0), sides.get(2), sides.get(1), sides.get(3));
    OutputStream out = exchange.respond("image/png");
    exchange.continueWith(
        () -> {
          Png.write(Tile.draw(faces(layer), box), Tile.SIDE, out);
          return false;
        });
    if (store.edition().equals(parameters.get("edition"))) {
      exchange.allowCaching();
    }
  }

  private static void describe(JsonGenerator json, ServedLayer layer) throws IOException {
    Srs srs = layer.crs().declared();
    json.writeStringField("name", layer.name());
    json.writeStringField("geometry", XmlNames.encode(layer.geometryName()));
    json.writeNumberField("features", layer.source().getFeatures().size());
    json.writeBooleanField("geographic", layer.crs().isGeographic());
    json.writeBooleanField("hasCrs", layer.crs().isKnown());
    Values.writeMember(json, "epsg", srs == null ? null : srs.code());
    Envelope extent = layer.crs().eastFirst().box(layer.bounds());
    if (extent.getArea() > 0) {
      writeBox(json, "extent", extent);
      writeBox(json, "view", FirstView.of(facesAsClicked(layer), extent));
    }
  }

  private static void writeBox(JsonGenerator json, String name, Envelope box) throws IOException {
    double[] sides = {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
    json.writeFieldName(name);
    json.writeArray(sides, 0, sides.length);
  }

  private static FaceFinder faces(ServedLayer layer) {
    return eastFirst(layer, layer.locator()::locate);
  }

  /** Asks as a click does, so that the time shown for the first click is not that of cold code. */
  private static FaceFinder facesAsClicked(ServedLayer layer) {
    return eastFirst(
        layer,
        (x, y) -> {
          int[] features = layer.locator().locateAll(x, y, Boundary.ALL);
          return features.length == 0 ? Locator.NO_FEATURE : features[0];
        });
  }

  private static FaceFinder eastFirst(ServedLayer layer, FaceFinder inStoredOrder) {
    Conversion toStored = layer.crs().eastFirst();
    return (east, north) -> {
      Coordinate stored = toStored.point(east, north);
      return inStoredOrder.at(stored.x, stored.y);
    };
  }
}
