package org.pointlocation.server.locate;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.crs.Conversion;
import org.pointlocation.server.crs.Srs;
import org.pointlocation.server.filter.WhereFilter;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Distance;

/** The parameters of {@code /locate}, less the point, checked against the store. */
final class LocateRequest {
  final Question question;
  final List<ServedLayer> layers;

  /** For each layer, the way of the request's points into its coordinates. */
  final List<Conversion> toStored = new ArrayList<>();

  private final @Nullable String where;

  LocateRequest(Parameters parameters, OpenStore store) {
    List<String> names = parameters.repeated();
    layers =
        names.isEmpty()
            ? List.of(store.layer(null, "layer"))
            : names.stream().map(name -> store.layer(name, "layer")).distinct().toList();
    question =
        new Question(
            rule(parameters.get("boundary")),
            distance(parameters, "nearest"),
            distance(parameters, "within"),
            wantsBorder(parameters.get("border-distance", "border_distance", "borderDistance")),
            false);
    if (question.nearest() != null && question.within() != null) {
      throw invalid("within", "Give nearest or within, not both.");
    }
    String crs = parameters.get("crs");
    for (ServedLayer layer : layers) {
      Srs srs = crs == null ? systemOfFirst(layer) : Srs.parse("crs", crs).eastFirst();
      toStored.add(layer.crs().from(srs, "crs"));
    }
    where = parameters.get("where");
  }

  /** Whether a point needs only the point index, and so takes microseconds. */
  boolean isPlain() {
    return where == null && question.reach() == null && !question.borderDistance();
  }

  /** For each layer, the test of which features may match. Reading a filter can be costly. */
  List<IntPredicate> tests() throws IOException {
    return WhereFilter.tests(where, layers);
  }

  /** Roughly the heap that the {@link #tests} keep. */
  long testBytes() {
    return WhereFilter.keptBytes(where, layers);
  }

  /** The first layer's system, or null if it is also the given layer's. */
  private @Nullable Srs systemOfFirst(ServedLayer layer) {
    ServedLayer first = layers.get(0);
    if (layer.equals(first)
        || CRS.equalsIgnoreMetadata(
            first.schema().getCoordinateReferenceSystem(),
            layer.schema().getCoordinateReferenceSystem())) {
      return null;
    }
    Srs declared = first.crs().declared();
    if (declared == null || !layer.crs().isKnown()) {
      throw invalid(
          "crs",
          "A point in the coordinates of %s cannot be placed in %s. Both need a CRS, and the first an EPSG code or the parameter crs."
              .formatted(first.name(), layer.name()));
    }
    return declared.eastFirst();
  }

  private @Nullable Distance distance(Parameters parameters, String name) {
    String text = parameters.get(name);
    if (text == null) {
      return null;
    }
    try {
      Distance distance = Distance.parse(text);
      layers.forEach(layer -> distance.on(layer.locator()));
      return distance;
    } catch (IllegalArgumentException e) {
      throw invalid(name, "In " + name + "=" + quote(text) + ", " + e.getMessage() + ".");
    }
  }

  private static boolean wantsBorder(@Nullable String value) {
    return switch (value == null ? "false" : value.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw invalid("border-distance", "border-distance is true or false.");
    };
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
