package org.pointlocation.geotools.internal.transaction;

import static org.pointlocation.geotools.internal.view.LayerView.ABSENT;

import java.util.Collection;
import java.util.Objects;
import org.geotools.api.data.SimpleFeatureSource;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.feature.SchemaChange;
import org.pointlocation.internal.layer.geometry.Generaliser;

/**
 * A stored layer with a transaction's edits: the state of each feature, and what the commit and its
 * events must know. A {@link DraftView} answers queries on it. Like its transaction, it is used by
 * one thread at a time.
 */
final class DraftLayer {
  private final Draft draft;
  private final LayerType type;
  private final Layer base;
  private final StoreSnapshot snapshot;
  private final PendingCodec codec;
  private final PendingFeatures versions;
  private final PendingIndexes indexes = new PendingIndexes(this);
  private final @Nullable SchemaChange change;
  private final Envelope editedArea = new Envelope();
  private long lastGeneratedId;
  private @Nullable SimpleFeatureSource lastSource;

  /** If there is a change, it leads from the schema of the base to that of the type. */
  DraftLayer(
      Draft draft,
      LayerType type,
      Layer base,
      @Nullable SchemaChange change,
      StoreSnapshot snapshot,
      EditLog log) {
    this.change = change;
    this.draft = draft;
    this.type = type;
    this.base = base;
    this.snapshot = snapshot;
    codec = new PendingCodec(type.schema(), log);
    versions = new PendingFeatures(log);
  }

  LayerType type() {
    return type;
  }

  Layer base() {
    return base;
  }

  StoreSnapshot snapshot() {
    return snapshot;
  }

  boolean hasNewSchema() {
    return change != null;
  }

  boolean isEdited() {
    return hasNewSchema() || !versions.isEmpty();
  }

  /** The layer as queries see it. Only one who holds the draft for it closes the view. */
  LayerView view() {
    return new DraftView(draft, this);
  }

  PendingCodec codec() {
    return codec;
  }

  PendingFeatures versions() {
    return versions;
  }

  PendingIndexes indexes() {
    return indexes;
  }

  /** Notes a call that has edited the layer, for the events of the transaction's end. */
  void edited(SimpleFeatureSource source, Collection<Envelope> areas) {
    lastSource = source;
    areas.forEach(editedArea::expandToInclude);
  }

  /** The feature source that edited last. One must have. */
  SimpleFeatureSource lastSource() {
    return Objects.requireNonNull(lastSource);
  }

  /** A box around all edits. */
  Envelope editedArea() {
    return editedArea;
  }

  /** The highest number that {@link #generateId} has given, or 0. */
  long lastGeneratedId() {
    return lastGeneratedId;
  }

  /** An id that is final: no feature has it, and no other transaction will generate it. */
  String generateId() {
    String id;
    do {
      lastGeneratedId = draft.nextId(base);
      id = Long.toString(lastGeneratedId);
    } while (base.number(id) != ABSENT || versions.findAdded(id) != ABSENT);
    return id;
  }

  /** The feature's state, from which an edit makes the next. */
  Version version(int number) {
    Version pending = versions.get(number);
    return pending != null
        ? pending
        : new Version(base.id(number), Version.STORED, Version.STORED, base.box(number));
  }

  boolean wasRemoved(int number) {
    return versions.isRemoved(number);
  }

  String id(int number) {
    Version pending = versions.get(number);
    return pending == null ? base.id(number) : pending.id();
  }

  @Nullable Object[] attributes(int number) {
    Version pending = versions.get(number);
    if (pending != null && pending.values() != Version.STORED) {
      return codec.values(pending.values());
    }
    return change == null ? base.attributes(number) : change.apply(base.attributes(number));
  }

  @Nullable Geometry geometry(int number, GeometryFactory factory) {
    Version pending = versions.get(number);
    return pending == null || !pending.hasNewGeometry()
        ? underNewSchema(base.geometry(number, factory))
        : codec.geometry(pending.geometry(), factory);
  }

  @Nullable Geometry generalised(int number, double tolerance, GeometryFactory factory) {
    Version pending = versions.get(number);
    return pending == null || !pending.hasNewGeometry()
        ? underNewSchema(base.generalised(number, tolerance, factory))
        : Generaliser.of(codec.shape(pending.geometry()), tolerance).toGeometry(factory);
  }

  Envelope box(int number) {
    Version pending = versions.get(number);
    return pending == null ? base.box(number) : pending.box();
  }

  private @Nullable Geometry underNewSchema(@Nullable Geometry stored) {
    return change != null && change.wrapsPolygons() && stored instanceof Polygon polygon
        ? polygon.getFactory().createMultiPolygon(new Polygon[] {polygon})
        : stored;
  }
}
