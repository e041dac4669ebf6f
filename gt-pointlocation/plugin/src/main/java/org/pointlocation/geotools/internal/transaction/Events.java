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
import org.geotools.api.data.FeatureEvent.Type;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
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
  private static final List<Type> KINDS = List.of(Type.REMOVED, Type.CHANGED, Type.ADDED);

  private Events() {}

  /** One event for each kind of change that a call made. */
  static void ofEdit(
      Listeners listeners,
      LayerType type,
      Edit edit,
      Editor editor,
      Predicate<Transaction> audience) {
    for (Type kind : KINDS) {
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

  /**
   * What a transaction has done to a layer, noted while its draft can still be read.
   *
   * @param source the feature source that edited last
   * @param fids the features, by the kind of their change
   */
  record Summary(
      LayerType type, SimpleFeatureSource source, Envelope area, Map<Type, List<String>> fids) {
    static Summary of(DraftLayer layer) {
      PendingFeatures versions = layer.versions();
      Map<Type, List<String>> fids = new EnumMap<>(Type.class);
      for (PrimitiveIterator.OfInt numbers = versions.all(); numbers.hasNext(); ) {
        int number = numbers.nextInt();
        Type kind =
            number >= PendingFeatures.FIRST_ADDED
                ? Type.ADDED
                : versions.isRemoved(number) ? Type.REMOVED : Type.CHANGED;
        fids.computeIfAbsent(kind, first -> new ArrayList<>())
            .add(layer.type().fid(layer.id(number)));
      }
      return new Summary(layer.type(), layer.lastSource(), layer.editedArea(), fids);
    }

    /** Tells everyone of each kind of change, as if it had been made under auto-commit. */
    void fireEach(Listeners listeners) {
      for (Type kind : KINDS) {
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
    void fireBatch(Listeners listeners, Type kind, Predicate<Transaction> audience) {
      listeners.fire(type.name(), audience, listening -> batch(kind));
    }

    private BatchFeatureEvent batch(Type kind) {
      Id all = withIds(fids.values().stream().flatMap(List::stream));
      BatchFeatureEvent event = new BatchFeatureEvent(source, bounds(type, area), all);
      event.setType(kind);
      // The event holds the created ids weakly, so they must be the very objects in its filter.
      Set<String> added = new HashSet<>(fids.getOrDefault(Type.ADDED, List.of()));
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
