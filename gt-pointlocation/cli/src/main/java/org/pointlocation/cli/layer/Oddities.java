package org.pointlocation.cli.layer;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.SourceFeature;

/**
 * Notes what a source may hold by mistake, though it can be stored: a row of totals or units that
 * becomes a feature without geometry, or an "n/a" that turns a column of numbers into text.
 */
final class Oddities {
  /** A postcode or telephone number, which is text on purpose. */
  private static final Pattern CODE = Pattern.compile("\\s*[0+]\\d+\\s*");

  private final Set<String> withNumbers = new HashSet<>();

  /** By attribute, its first value that is text, and where that stands. */
  private final Map<String, String> firstText = new LinkedHashMap<>();

  private long withoutGeometry;
  private @Nullable String firstWithoutGeometry;

  /** Looks at the feature that the cursor has just read. */
  void observe(SourceFeature feature, FeatureCursor cursor) {
    if (feature.geometry() == null && withoutGeometry++ == 0) {
      firstWithoutGeometry = cursor.position();
    }
    feature.values().forEach((name, value) -> observe(name, value, cursor));
  }

  private void observe(String name, @Nullable Object value, FeatureCursor cursor) {
    if (value instanceof String text) {
      if (!firstText.containsKey(name) && !CODE.matcher(text).matches()) {
        firstText.put(name, Messages.quote(text) + " at " + cursor.position());
      }
    } else if (value != null && FieldType.of(value).isNumber()) {
      withNumbers.add(name);
    }
  }

  /** Gives one warning for each kind of oddity, and for each attribute. */
  void report(Consumer<String> warnings) {
    if (withoutGeometry > 0) {
      warnings.accept(
          "%s without geometry, the first at %s"
              .formatted(Messages.count(withoutGeometry, "feature"), firstWithoutGeometry));
    }
    firstText.forEach(
        (name, text) -> {
          if (withNumbers.contains(name)) {
            warnings.accept(
                "the attribute %s has numbers, but is read as text because of %s"
                    .formatted(Messages.quote(name), text));
          }
        });
  }
}
