package org.pointlocation.server.locate;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.datum.DatumShift;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.http.Steps;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.lookup.LayerLookup;
import org.pointlocation.server.lookup.Match;
import org.pointlocation.server.text.Values;
import org.pointlocation.store.Locator;

/**
 * Answers {@code /locate}: one point in the URL, or a batch in the body. Points are always east
 * then north. No geometry is decoded. An instance serves one request, and each of its steps starts
 * a point or writes one match.
 */
public final class LocateEndpoint implements Steps {
  private static final double NANOS_PER_MICROSECOND = 1000;

  /** Roughly the heap of a point, of its place in a layer, or of a match. */
  private static final int ITEM_BYTES = 64;

  private record Found(Locator layer, Match match) {}

  private final Exchange exchange;
  private final LocateRequest request;
  private final List<Coordinate> points;
  private final JsonGenerator json;

  /** For each layer, the matches of each point. It is empty until the first step. */
  private final List<IntFunction<List<Match>>> answers = new ArrayList<>();

  private final Set<DatumShift> shifts = new LinkedHashSet<>();
  private int started;

  /** The matches of the latest point that are still to be written. */
  private final Queue<Found> unwritten = new ArrayDeque<>();

  /** The features that the latest search has taken up. */
  private int candidates;

  /** The time spent in the index, without reading attributes or writing the response. */
  private long lookupNanos;

  private LocateEndpoint(Exchange exchange, OpenStore store) throws IOException {
    Parameters parameters = exchange.parameters(new Parameters("layer"));
    this.exchange = exchange;
    this.request = new LocateRequest(parameters, store);
    this.points =
        exchange.isPost()
            ? PointBatch.read(exchange.body())
            : List.of(
                new Coordinate(
                    Parameters.number("x", parameters.require("x")),
                    Parameters.number("y", parameters.require("y"))));
    this.json = Values.jsonWriter(exchange.respond(Values.JSON_TYPE));
  }

  /** Answers one request from the store: a plain point at once, and anything else in steps. */
  public static void answer(Exchange exchange, OpenStore store) throws IOException {
    LocateEndpoint steps = new LocateEndpoint(exchange, store);
    if (exchange.isPost() || !steps.request.isPlain()) {
      exchange.continueWith(steps);
    } else {
      while (steps.next()) {}
    }
  }

  @Override
  public boolean next() throws IOException {
    if (answers.isEmpty()) {
      lookUp();
      writeHead();
    }
    Found found = unwritten.poll();
    if (found != null) {
      writeFeature(found.layer(), found.match());
      return true;
    }
    if (started > 0) {
      json.writeEndArray();
      if (exchange.isPost()) {
        json.writeEndObject();
      }
    }
    if (started < points.size()) {
      startPoint(started++);
      return true;
    }
    if (exchange.isPost()) {
      json.writeEndArray();
    }
    json.writeNumberField("microseconds", (double) lookupNanos / NANOS_PER_MICROSECOND);
    json.writeEndObject();
    json.close();
    return false;
  }

  @Override
  public long keptBytes() {
    return ITEM_BYTES * ((long) points.size() * (1 + answers.size()) + unwritten.size())
        + request.testBytes();
  }

  /** Looks up all points as one chunk in each layer. */
  private void lookUp() throws IOException {
    // The lane bounds what filters on one layer take together, so those never wait for memory.
    if (request.layers.size() > 1) {
      exchange.work().reserve(request.testBytes(), "Filtering this many layers");
    }
    List<IntPredicate> tests = request.tests();
    for (int layer = 0; layer < tests.size(); layer++) {
      Conversion toStored = request.toStored.get(layer).telling(shifts::add);
      double[] xs = new double[points.size()];
      double[] ys = new double[points.size()];
      for (int point = 0; point < xs.length; point++) {
        Coordinate given = points.get(point);
        Coordinate stored = toStored.point(given.x, given.y);
        xs[point] = stored.x;
        ys[point] = stored.y;
      }
      IntPredicate eligible = request.isPlain() ? tests.get(layer) : limited(tests.get(layer));
      LayerLookup lookup =
          new LayerLookup(request.layers.get(layer).locator(), request.question, eligible);
      long began = System.nanoTime();
      answers.add(lookup.find(xs, ys));
      lookupNanos += System.nanoTime() - began;
    }
  }

  /** Holds a search to the request's time, and its result to a size that memory has room for. */
  private IntPredicate limited(IntPredicate eligible) {
    return feature -> {
      exchange.work().proceed();
      boolean passes = eligible.test(feature);
      if (passes && request.question.within() != null && ++candidates > Limits.NEAR_FEATURES) {
        throw RequestException.invalid(
            "within",
            "More than %s polygons lie around the point. Give a smaller distance, or use withinMeters in the WFS."
                .formatted(Limits.NEAR_FEATURES));
      }
      return passes;
    };
  }

  private void writeHead() throws IOException {
    json.writeStartObject();
    if (request.layers.size() == 1) {
      json.writeStringField("layer", request.layers.get(0).name());
    } else {
      json.writeArrayFieldStart("layers");
      for (ServedLayer layer : request.layers) {
        json.writeString(layer.name());
      }
      json.writeEndArray();
    }
    if (!shifts.isEmpty()) {
      writeShifts();
    }
    if (exchange.isPost()) {
      json.writeArrayFieldStart("results");
    }
  }

  private void writeShifts() throws IOException {
    json.writeArrayFieldStart("datumShifts");
    for (DatumShift shift : shifts) {
      json.writeStartObject();
      json.writeStringField("description", shift.description());
      json.writeBooleanField("rough", shift.isRough());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void startPoint(int point) throws IOException {
    candidates = 0;
    long began = System.nanoTime();
    for (int layer = 0; layer < answers.size(); layer++) {
      for (Match match : answers.get(layer).apply(point)) {
        unwritten.add(new Found(request.layers.get(layer).locator(), match));
      }
    }
    lookupNanos += System.nanoTime() - began;
    if (exchange.isPost()) {
      json.writeStartObject();
    }
    json.writeNumberField("x", points.get(point).x);
    json.writeNumberField("y", points.get(point).y);
    json.writeArrayFieldStart("features");
  }

  private void writeFeature(Locator layer, Match match) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", layer.layerName() + "." + layer.id(match.feature()));
    if (request.layers.size() > 1) {
      json.writeStringField("layer", layer.layerName());
    }
    if (request.question.reach() != null) {
      Values.writeMember(json, "distance", match.distance());
    }
    if (request.question.borderDistance()) {
      Values.writeMember(json, "border_distance", match.borderDistance());
    }
    json.writeObjectFieldStart("properties");
    List<@Nullable Object> values = layer.attributes(match.feature());
    for (int i = 0; i < values.size(); i++) {
      Values.writeMember(json, layer.attributeNames().get(i), values.get(i));
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
