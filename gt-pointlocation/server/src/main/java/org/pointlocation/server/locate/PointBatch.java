package org.pointlocation.server.locate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.RequestException;

/** Reads the body of a batch lookup: a JSON array of {@code [x, y]} pairs. */
final class PointBatch {
  private static final JsonFactory JSON = new JsonFactory();

  private PointBatch() {}

  static List<Coordinate> read(byte[] body) {
    List<Coordinate> points = new ArrayList<>();
    try (JsonParser json = JSON.createParser(body)) {
      boolean wellFormed = json.nextToken() == JsonToken.START_ARRAY;
      while (wellFormed && json.nextToken() == JsonToken.START_ARRAY) {
        if (points.size() == Limits.BATCH_POINTS) {
          throw RequestException.invalid(
              "body", "A batch may have at most " + Limits.BATCH_POINTS + " points.");
        }
        Coordinate point = new Coordinate(nextNumber(json), nextNumber(json));
        wellFormed = point.isValid() && json.nextToken() == JsonToken.END_ARRAY;
        if (wellFormed) {
          points.add(point);
        }
      }
      if (wellFormed && json.currentToken() == JsonToken.END_ARRAY && json.nextToken() == null) {
        return points;
      }
    } catch (IOException notJson) {
      throw malformed(points.size());
    }
    throw malformed(points.size());
  }

  private static double nextNumber(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    return token != null && token.isNumeric() ? json.getDoubleValue() : Double.NaN;
  }

  private static RequestException malformed(int pointsRead) {
    return RequestException.invalid(
        "body",
        "The body must be a JSON array of [x, y] pairs of finite numbers. It goes wrong at point "
            + (pointsRead + 1)
            + ".");
  }
}
