package org.pointlocation.geotools.internal.transaction;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import org.geotools.api.data.SimpleFeatureSource;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.GeometryReach;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.geotools.internal.view.PolygonRules;
import org.pointlocation.geotools.internal.view.StoredView;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.layer.feature.SchemaChange;
import org.pointlocation.internal.layer.geometry.Generaliser;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.store.Boundary;

/**
 * A stored layer with a transaction's edits laid over it. The stored indexes answer for features
 * whose geometry is unchanged, and the pending geometry is tested by the same rules.
 *
 * <p>Like its transaction, it is used by one thread at a time. Each reader holds the {@link Draft}
 * once, and closing the view gives that hold back.
 */
final class DraftLayer implements LayerView {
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

  @Override
  public StoreSnapshot snapshot() {
    return snapshot;
  }

  boolean hasNewSchema() {
    return change != null;
  }

  boolean isEdited() {
    return hasNewSchema() || !versions.isEmpty();
  }

  PendingCodec codec() {
    return codec;
  }

  PendingFeatures versions() {
    return versions;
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

  @Override
  public long count() {
    return base.count() + versions.countChange();
  }

  /** It reads every box only if a feature on the edge of the stored bounds has moved or gone. */
  @Override
  public Envelope bounds() {
    Envelope stored = base.bounds();
    boolean mayShrink =
        Arrays.stream(versions.touchedStored())
            .anyMatch(number -> !hasStoredGeometry(number) && reaches(base.box(number), stored));
    Envelope bounds = mayShrink ? new Envelope() : new Envelope(stored);
    for (PrimitiveIterator.OfInt all = mayShrink ? numbers() : versions.all(); all.hasNext(); ) {
      int number = all.nextInt();
      if (!wasRemoved(number)) {
        bounds.expandToInclude(box(number));
      }
    }
    return bounds;
  }

  @Override
  public Envelope storedBounds() {
    return base.bounds();
  }

  @Override
  public int number(String id) {
    int stored = base.number(id);
    return stored != ABSENT && !wasRemoved(stored) ? stored : versions.findAdded(id);
  }

  @Override
  public boolean wasRemoved(int number) {
    return versions.isRemoved(number);
  }

  @Override
  public String id(int number) {
    Version pending = versions.get(number);
    return pending == null ? base.id(number) : pending.id();
  }

  @Override
  public @Nullable Object[] attributes(int number) {
    Version pending = versions.get(number);
    if (pending != null && pending.values() != Version.STORED) {
      return codec.values(pending.values());
    }
    return change == null ? base.attributes(number) : change.apply(base.attributes(number));
  }

  @Override
  public @Nullable Geometry geometry(int number, GeometryFactory factory) {
    Version pending = versions.get(number);
    return pending == null || !pending.hasNewGeometry()
        ? underNewSchema(base.geometry(number, factory))
        : codec.geometry(pending.geometry(), factory);
  }

  @Override
  public @Nullable Geometry generalised(int number, double tolerance, GeometryFactory factory) {
    Version pending = versions.get(number);
    return pending == null || !pending.hasNewGeometry()
        ? underNewSchema(base.generalised(number, tolerance, factory))
        : Generaliser.of(codec.shape(pending.geometry()), tolerance).toGeometry(factory);
  }

  @Override
  public Envelope box(int number) {
    Version pending = versions.get(number);
    return pending == null ? base.box(number) : pending.box();
  }

  @Override
  public PrimitiveIterator.OfInt numbers() {
    PrimitiveIterator.OfInt stored = base.numbers();
    int end = versions.nextAdded();
    return new PrimitiveIterator.OfInt() {
      private int nextAdded = PendingFeatures.FIRST_ADDED;

      @Override
      public boolean hasNext() {
        return stored.hasNext() || nextAdded < end;
      }

      @Override
      public int nextInt() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return stored.hasNext() ? stored.nextInt() : nextAdded++;
      }
    };
  }

  @Override
  public int[] search(Envelope window) {
    return overlay(base.search(window), window, number -> true);
  }

  @Override
  public boolean intersects(int number, Envelope window) {
    if (hasStoredGeometry(number)) {
      return base.intersects(number, window);
    }
    Envelope box = box(number);
    return window.covers(box)
        || (window.intersects(box) && PolygonRules.intersects(pendingGeometry(number), window));
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    int[] stored = base.locateAll(x, y, rule);
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return stored;
    }
    return overlay(
        stored,
        new Envelope(x, x, y, y),
        number -> PolygonRules.holds(pendingGeometry(number), x, y, rule));
  }

  @Override
  public @Nullable AttributeIndex index(int attribute) {
    return hasNewSchema() ? null : base.index(attribute);
  }

  @Override
  public int[] searchPending(int attribute, KeyRange range) {
    return indexes.search(attribute, range).toArray();
  }

  @Override
  public @Nullable AttributeIndex orderedIndex(int attribute) {
    return isEdited() ? null : new StoredView(snapshot, base).orderedIndex(attribute);
  }

  @Override
  public Surface surface() {
    return base.proximity().surface();
  }

  @Override
  public boolean hasEdgeWithin(int number, Ruler ruler, double limit) {
    return hasStoredGeometry(number)
        ? base.proximity().hasEdgeWithin(number, ruler, limit)
        : !box(number).isNull()
            && GeometryReach.hasEdgeWithin(pendingGeometry(number), ruler, limit);
  }

  @Override
  public void close() {
    draft.release();
  }

  private @Nullable Geometry underNewSchema(@Nullable Geometry stored) {
    return change != null && change.wrapsPolygons() && stored instanceof Polygon polygon
        ? polygon.getFactory().createMultiPolygon(new Polygon[] {polygon})
        : stored;
  }

  /** Corrects a stored index's answer by the pending geometry in the window. */
  private int[] overlay(int[] stored, Envelope window, IntPredicate test) {
    if (versions.isEmpty()) {
      return stored;
    }
    return Numbers.union(
        List.of(
            Arrays.stream(stored).filter(this::hasStoredGeometry).toArray(),
            Arrays.stream(versions.search(window)).filter(test).toArray()));
  }

  private boolean hasStoredGeometry(int number) {
    Version pending = versions.get(number);
    return pending == null ? !wasRemoved(number) : !pending.hasNewGeometry();
  }

  private Geometry pendingGeometry(int number) {
    return Objects.requireNonNull(geometry(number, LayerType.GEOMETRY_FACTORY));
  }

  private static boolean reaches(Envelope box, Envelope bounds) {
    return !box.isNull()
        && (box.getMinX() <= bounds.getMinX()
            || box.getMaxX() >= bounds.getMaxX()
            || box.getMinY() <= bounds.getMinY()
            || box.getMaxY() >= bounds.getMaxY());
  }
}
