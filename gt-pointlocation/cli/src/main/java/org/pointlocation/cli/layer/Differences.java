package org.pointlocation.cli.layer;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.source.Polygons;

/**
 * Compares a source's features with the stored ones of the same id, a batch at a time, and hands
 * over only what differs.
 */
final class Differences {
  /** A batch ends at either limit, so that its queries are few and its memory is small. */
  private static final int BATCH_FEATURES = 1000;

  private static final int BATCH_VERTICES = 500_000;

  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

  private final String layer;
  private final SimpleFeatureSource committed;
  private final Edits edits;
  private long added;
  private long changed;
  private long removed;
  private long matched;
  private long emptied;
  private long keptWithPolygons;

  /** Takes the differences. Ids start with the layer's name. */
  interface Edits {
    void add(List<SimpleFeature> features) throws IOException;

    /** Sets attributes. {@code empties} tells that the feature thereby loses its polygons. */
    void change(String fid, List<Name> names, List<@Nullable Object> values, boolean empties)
        throws IOException;

    void remove(List<String> fids) throws IOException;
  }

  Differences(SimpleFeatureSource committed, Edits edits) {
    this.layer = committed.getSchema().getTypeName();
    this.committed = committed;
    this.edits = edits;
  }

  /** The features that the source lacks. */
  long removed() {
    return removed;
  }

  /** The features that had polygons, and whose geometry in the source is null or empty. */
  long emptied() {
    return emptied;
  }

  /** The features that have polygons both before and after. */
  long keptWithPolygons() {
    return keptWithPolygons;
  }

  /** The features that the layer had before. */
  long stored() {
    return matched + removed;
  }

  /** The features counted by what becomes of them. */
  String summary() {
    return String.format(
        Locale.ROOT,
        "features %,d added, %,d changed, %,d removed, %,d unchanged",
        added,
        changed,
        removed,
        matched - changed);
  }

  /** Adds the features that are new, and changes those that differ. */
  void addAndChange(Supplier<@Nullable SimpleFeature> features, Progress progress)
      throws IOException {
    Map<String, SimpleFeature> batch = new LinkedHashMap<>();
    long vertices = 0;
    for (SimpleFeature feature = features.get(); feature != null; feature = features.get()) {
      batch.put(feature.getID(), feature);
      vertices += feature.getDefaultGeometry() instanceof Geometry g ? g.getNumPoints() : 0;
      progress.advance(1);
      if (batch.size() == BATCH_FEATURES || vertices >= BATCH_VERTICES) {
        apply(batch);
        vertices = 0;
      }
    }
    apply(batch);
  }

  private void apply(Map<String, SimpleFeature> batch) throws IOException {
    if (batch.isEmpty()) {
      return;
    }
    try (SimpleFeatureIterator stored = committed.getFeatures(byId(batch.keySet())).features()) {
      while (stored.hasNext()) {
        SimpleFeature old = stored.next();
        change(old, Objects.requireNonNull(batch.remove(old.getID())));
        matched++;
      }
    }
    if (!batch.isEmpty()) {
      edits.add(new ArrayList<>(batch.values()));
      added += batch.size();
      batch.clear();
    }
  }

  private void change(SimpleFeature old, SimpleFeature wanted) throws IOException {
    List<Name> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < wanted.getAttributeCount(); i++) {
      // New attributes come last, and are null in the stored feature.
      if (!same(i < old.getAttributeCount() ? old.getAttribute(i) : null, wanted.getAttribute(i))) {
        names.add(wanted.getFeatureType().getDescriptor(i).getName());
        values.add(wanted.getAttribute(i));
      }
    }
    boolean empties = hasPolygons(old) && !hasPolygons(wanted);
    emptied += empties ? 1 : 0;
    keptWithPolygons += hasPolygons(old) && !empties ? 1 : 0;
    if (!names.isEmpty()) {
      edits.change(old.getID(), names, values, empties);
      changed++;
    }
  }

  private static boolean hasPolygons(SimpleFeature feature) {
    return feature.getDefaultGeometry() instanceof Geometry geometry && !geometry.isEmpty();
  }

  /** Removes the features that the source does not have. */
  void removeOthers(FeatureIds ids) throws IOException {
    List<String> gone = new ArrayList<>();
    long kept = 0;
    Query onlyIds = new Query(layer, Filter.INCLUDE, Query.NO_NAMES);
    try (SimpleFeatureIterator stored = committed.getFeatures(onlyIds).features()) {
      while (stored.hasNext()) {
        String fid = stored.next().getID();
        if (ids.mayInclude(fid.substring(layer.length() + 1))) {
          kept++;
        } else {
          gone.add(fid);
        }
        if (gone.size() == BATCH_FEATURES || (!stored.hasNext() && !gone.isEmpty())) {
          edits.remove(gone);
          removed += gone.size();
          gone.clear();
        }
      }
    }
    if (kept != matched) {
      throw new IOException(
          "an id of the layer cannot be told from one of the source, or the source changed while it"
              + " was read. Nothing was stored. Try again, or use import --replace.");
    }
  }

  static Filter byId(Collection<String> fids) {
    return FILTERS.id(fids.stream().map(FILTERS::featureId).collect(Collectors.toSet()));
  }

  private static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Geometry first && b instanceof Geometry second) {
      return first.equalsExact(second) && sameBits(first, second);
    }
    if (a instanceof BigDecimal first && b instanceof BigDecimal second) {
      return first.compareTo(second) == 0;
    }
    return Objects.deepEquals(a, b);
  }

  /** JTS compares neither z nor m, nor the sign of zero. */
  private static boolean sameBits(Geometry a, Geometry b) {
    List<CoordinateSequence> others = Polygons.allRings(b);
    int next = 0;
    for (CoordinateSequence ring : Polygons.allRings(a)) {
      CoordinateSequence other = others.get(next++);
      for (int i = 0; i < ring.size(); i++) {
        if (Double.compare(ring.getX(i), other.getX(i)) != 0
            || Double.compare(ring.getY(i), other.getY(i)) != 0
            || Double.compare(ring.getZ(i), other.getZ(i)) != 0
            || Double.compare(ring.getM(i), other.getM(i)) != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
