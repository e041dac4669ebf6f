package org.pointlocation.geotools.internal.transaction;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.BatchFeatureEvent;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.file.Listeners;
import org.pointlocation.geotools.internal.query.Projection;
import org.pointlocation.geotools.internal.schema.LayerType;

/**
 * Tells listeners of edits, commits and rollbacks, in the events that GeoTools' own stores send.
 */
final class Events {
  /** The order in which a call that did several of these reports them. */
  private static final List<FeatureEvent.Type> KINDS =
      List.of(FeatureEvent.Type.REMOVED, FeatureEvent.Type.CHANGED, FeatureEvent.Type.ADDED);

  private Events() {}

  /** One event for each kind of change that a call made. */
  static void ofEdit(
      Listeners listeners,
      LayerType type,
      Edit edit,
      Editor editor,
      Predicate<Transaction> audience) {
    for (FeatureEvent.Type kind : KINDS) {
      Envelope area = editor.areas().get(kind);
      if (area != null) {
        listeners.fire(
            type.name(),
            audience,
            listening ->
                new FeatureEvent(
                    edit.source(), kind, bounds(type, area), edit.subject().apply(kind)));
      }
    }
  }

  /** Tells everyone that anything in a layer may have changed. */
  static void ofWholeLayer(Listeners listeners, String layer) {
    listeners.fire(
        layer,
        anyone -> true,
        listening ->
            new BatchFeatureEvent(listening, ReferencedEnvelope.EVERYTHING, Filter.INCLUDE));
  }

  /**
   * What a transaction has done to a layer, noted while its draft can still be read.
   *
   * @param source the feature source that edited last
   * @param fids the features, by the kind of their change
   */
  record Summary(
      LayerType type,
      SimpleFeatureSource source,
      Envelope area,
      Map<FeatureEvent.Type, List<String>> fids,
      boolean hasNewSchema) {
    static Summary of(DraftLayer layer) {
      PendingFeatures versions = layer.versions();
      Map<FeatureEvent.Type, List<String>> fids = new EnumMap<>(FeatureEvent.Type.class);
      for (PrimitiveIterator.OfInt numbers = versions.all(); numbers.hasNext(); ) {
        int number = numbers.nextInt();
        FeatureEvent.Type kind =
            number >= PendingFeatures.FIRST_ADDED
                ? FeatureEvent.Type.ADDED
                : versions.isRemoved(number)
                    ? FeatureEvent.Type.REMOVED
                    : FeatureEvent.Type.CHANGED;
        fids.computeIfAbsent(kind, first -> new ArrayList<>())
            .add(layer.type().fid(layer.id(number)));
      }
      return new Summary(
          layer.type(), layer.lastSource(), layer.editedArea(), fids, layer.hasNewSchema());
    }

    /** Tells everyone of each kind of change, as if it had been made under auto-commit. */
    void fireEach(Listeners listeners) {
      for (FeatureEvent.Type kind : KINDS) {
        List<String> changed = fids.get(kind);
        if (changed != null) {
          listeners.fire(
              type.name(),
              anyone -> true,
              listening ->
                  new FeatureEvent(source, kind, bounds(type, area), withIds(changed.stream())));
        }
      }
    }

    /** Tells of the commit or rollback. */
    void fireBatch(Listeners listeners, FeatureEvent.Type kind, Predicate<Transaction> audience) {
      listeners.fire(type.name(), audience, listening -> batch(kind));
    }

    private BatchFeatureEvent batch(FeatureEvent.Type kind) {
      Id all = withIds(fids.values().stream().flatMap(List::stream));
      // A new schema changes every feature.
      Filter changed =
          hasNewSchema ? CommonFactoryFinder.getFilterFactory().or(Filter.INCLUDE, all) : all;
      BatchFeatureEvent event = new BatchFeatureEvent(source, bounds(type, area), changed);
      event.setType(kind);
      // The event holds the created ids weakly, so they must be the very objects in its filter.
      Set<String> added = new HashSet<>(fids.getOrDefault(FeatureEvent.Type.ADDED, List.of()));
      all.getIdentifiers().stream()
          .filter(id -> added.contains(id.toString()))
          .forEach(event.getCreatedFeatureIds()::add);
      return event;
    }
  }

  private static Id withIds(Stream<String> fids) {
    Set<FeatureId> ids =
        fids.map(FeatureIdImpl::new).collect(Collectors.toCollection(LinkedHashSet::new));
    return CommonFactoryFinder.getFilterFactory().id(ids);
  }

  private static ReferencedEnvelope bounds(LayerType type, Envelope area) {
    return Projection.referenced(area, type.featureType().getCoordinateReferenceSystem());
  }
}
