package org.pointlocation.server.filter;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.geotools.api.filter.Filter;
import org.geotools.filter.IllegalFilterException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.lookup.Where;

/**
 * Reads the {@code where} of {@code /locate}: CQL within the limits of any client's filter. It may
 * not name the geometry, so that a lookup never decodes a polygon.
 */
public final class WhereFilter {
  private static final String PARAMETER = "where";

  /** Roughly the heap that a character of a filter takes once it is parsed and planned. */
  private static final int PARSED_BYTES = 32;

  /** A test remembers its answers, in up to two ints a feature and at most this much. */
  private static final long MOST_REMEMBERED_BYTES = 256 * 1024;

  private WhereFilter() {}

  /** Roughly the most heap that the {@link #tests} of a filter keep. */
  public static long keptBytes(@Nullable String cql, List<ServedLayer> layers) {
    return cql == null
        ? 0
        : layers.stream()
            .mapToLong(
                layer ->
                    (long) PARSED_BYTES * cql.length()
                        + Math.min(
                            MOST_REMEMBERED_BYTES, 2L * Integer.BYTES * layer.featureCount()))
            .sum();
  }

  /** A test of each layer's features, which all pass if there is no filter. */
  public static List<IntPredicate> tests(@Nullable String cql, List<ServedLayer> layers)
      throws IOException {
    if (cql == null) {
      return Collections.nCopies(layers.size(), feature -> true);
    }
    try {
      Filter filter = CqlReader.read(cql);
      List<ServedLayer> meant =
          Where.layers(
              filter,
              layers,
              (layer, name) -> layer.locator().attributeNames().contains(name),
              WhereFilter::unknownAttribute);
      for (ServedLayer layer : meant) {
        Where.checkValues(
            filter, layer.locator(), what -> invalid(PARAMETER, "where compares " + what + "."));
      }
      List<IntPredicate> tests = new ArrayList<>();
      for (ServedLayer layer : layers) {
        tests.add(
            meant.contains(layer)
                ? layer.matching(new FilterBinder(layer, null).bind(filter))
                : feature -> true);
      }
      return tests;
    } catch (IllegalFilterException | ClassCastException e) {
      throw invalid(PARAMETER, "An operand in where is of the wrong kind.");
    }
  }

  private static RequestException unknownAttribute(ServedLayer layer, String name) {
    return invalid(
        PARAMETER,
        "where names %s, but of the layer %s it may name only: %s."
            .formatted(
                quote(name), layer.name(), String.join(", ", layer.locator().attributeNames())));
  }
}
