package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Values;

/**
 * Decides the ids of a source's features: the values of {@code --id-field}, else the source's own
 * ids if each feature has a different one, else none, which leaves the numbering to the store.
 */
final class FeatureIds {
  /** One real repetition is enough to report, and false ones are all but impossible. */
  private static final int MOST_SUSPECTS = 1000;

  private final PolygonSource source;
  private final @Nullable String field;
  private final IdSet seen = new IdSet();
  private @Nullable String firstWithout;
  private boolean usable = true;

  FeatureIds(PolygonSource source, @Nullable String field) {
    this.source = source;
    this.field = field;
  }

  /** A feature's id, without the layer's name. */
  @Nullable String of(SourceFeature feature) {
    if (!usable) {
      return null;
    }
    String id = field == null ? feature.ownId() : fieldValue(feature, field);
    return id == null || id.isBlank() ? null : id;
  }

  private @Nullable String fieldValue(SourceFeature feature, String name) {
    Map<String, @Nullable Object> values = feature.values();
    List<String> keys =
        values.containsKey(name) ? List.of(name) : Names.matching(values.keySet(), name);
    if (keys.size() != 1) {
      return name.equalsIgnoreCase(source.ownIdName()) ? feature.ownId() : null;
    }
    Object value = values.get(keys.get(0));
    return value instanceof Guess guess ? Names.trim(guess.text()) : Values.text(value);
  }

  /** Notes a feature of the first pass. */
  void observe(SourceFeature feature, FeatureCursor cursor) {
    String id = of(feature);
    if (id != null) {
      seen.add(id);
    } else if (firstWithout == null) {
      firstWithout = cursor.place();
    }
  }

  /** Ends the first pass. Refuses a bad {@code --id-field}, and gives up bad ids of the source. */
  void settle(String label, Set<String> attributes, Console console) throws IOException {
    if (field != null && firstWithout != null) {
      if (seen.size() == 0 && Names.matching(attributes, field).size() != 1) {
        throw new InputException(
            "%s has no attribute %s for --id-field. It has: %s"
                .formatted(label, Messages.quote(field), String.join(", ", attributes)));
      }
      throw new InputException(
          firstWithout + ": the --id-field " + Messages.quote(field) + " has no value");
    }
    String fault = firstWithout == null ? findRepetition() : firstWithout + ": there is no id";
    if (fault != null && field != null) {
      throw new InputException(fault + ". Each value of --id-field " + field + " must be unique.");
    }
    if (fault != null && seen.size() > 0) {
      console.warn(fault + ", so all features are numbered 1, 2, 3 instead. See --id-field.");
    }
    usable = fault == null;
  }

  private @Nullable String findRepetition() throws IOException {
    Set<Long> suspects = seen.repeated(MOST_SUSPECTS);
    if (suspects.isEmpty()) {
      return null;
    }
    Map<String, String> positions = new HashMap<>();
    try (FeatureCursor cursor = source.read()) {
      for (SourceFeature feature = cursor.next(); feature != null; feature = cursor.next()) {
        String id = of(feature);
        if (id != null && suspects.contains(IdSet.fingerprint(id))) {
          String earlier = positions.put(id, cursor.position());
          if (earlier != null) {
            return "%s: the id %s repeats that of %s"
                .formatted(cursor.place(), Messages.quote(id), earlier);
          }
        }
      }
    }
    return null;
  }

  /** Whether the features keep ids from the source. */
  boolean areProvided() {
    return usable;
  }

  /** False if no feature of the source has this id; true almost only if one has. */
  boolean mayInclude(String id) {
    return seen.mayContain(id);
  }
}
