package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFeature;

/**
 * Reads a source once without storing it, to learn its attribute types, ids and bounds. A property
 * may appear or change its type in the last feature, so the schema needs a whole pass; that pass
 * also refuses bad input before the store is touched.
 */
final class Survey {
  private final Map<String, @Nullable FieldType> observed = new LinkedHashMap<>();
  private final Set<String> beyondDoubles = new HashSet<>();
  private final Map<String, FieldType> fields = new LinkedHashMap<>();
  private final Envelope bounds = new Envelope();
  private final FeatureIds ids;
  private long features;
  private long leftOut;
  private long crossings;
  private long cuts;
  private boolean hasSinglePolygons;

  Survey(PolygonSource source, SourceOptions options, Console console) throws IOException {
    String label = options.path().toString();
    ids = new FeatureIds(source, options.idField());
    Oddities oddities = new Oddities();
    try (FeatureCursor cursor = source.read();
        Progress progress = new Progress(console, "reading", Progress.UNKNOWN)) {
      for (SourceFeature feature = cursor.next(); feature != null; feature = cursor.next()) {
        features++;
        ids.observe(feature, cursor);
        oddities.observe(feature, cursor);
        observe(feature.geometry(), options);
        feature.values().forEach(this::observe);
        progress.advance(1);
      }
      leftOut = cursor.leftOut();
    }
    fields.putAll(source.declaredFields());
    observed.forEach(this::settle);
    ids.settle(label, fields.keySet(), console);
    oddities.report(warning -> console.warn(label + ": " + warning));
  }

  private void observe(@Nullable Geometry given, SourceOptions options) {
    if (given != null) {
      Geometry stored = options.stored(given);
      hasSinglePolygons |= given instanceof Polygon;
      bounds.expandToInclude(given.getEnvelopeInternal());
      long before = Antimeridian.crossing(given) == null ? 0 : 1;
      long after = Antimeridian.crossing(stored) == null ? 0 : 1;
      crossings += after;
      cuts += before - after;
    }
  }

  private void observe(String name, @Nullable Object value) {
    if (value == null) {
      observed.putIfAbsent(name, null);
      return;
    }
    observed.merge(name, FieldType.of(value), FieldType::widen);
    if (FieldType.exceedsDouble(value)) {
      beyondDoubles.add(name);
    }
  }

  private void settle(String name, @Nullable FieldType type) {
    if (type == null) {
      fields.putIfAbsent(name, FieldType.TEXT);
    } else if (fields.merge(name, type, FieldType::widen) == FieldType.DOUBLE
        && beyondDoubles.contains(name)) {
      fields.put(name, FieldType.DECIMAL);
    }
  }

  /** Every attribute, with the narrowest type that holds all its values. */
  Map<String, FieldType> fields() {
    return fields;
  }

  /** Whether any feature has a value for the attribute. */
  boolean hasValues(String field) {
    return observed.get(field) != null;
  }

  FeatureIds ids() {
    return ids;
  }

  long features() {
    return features;
  }

  /** Whether over half of the file's features are points or lines, which are left out. */
  boolean isMostlyLeftOut() {
    return leftOut > features;
  }

  /** The features that would seem to cross the antimeridian if the coordinates were degrees. */
  long crossings() {
    return crossings;
  }

  boolean hasSinglePolygons() {
    return hasSinglePolygons;
  }

  /** The features that have been cut at the antimeridian. */
  long cuts() {
    return cuts;
  }

  /** The box around the coordinates as the file has them. */
  Envelope bounds() {
    return bounds;
  }
}
