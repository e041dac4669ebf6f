package org.pointlocation.geotools.internal.transaction;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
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
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.store.Boundary;

/**
 * Answers queries on a {@link DraftLayer}. The stored indexes answer for features whose geometry is
 * unchanged, and the pending geometry is tested by the same rules. It sees later edits too.
 *
 * <p>Each reader holds the {@link Draft} once, and closing the view gives that hold back.
 */
final class DraftView implements LayerView {
  private final Draft draft;
  private final DraftLayer layer;
  private final Layer base;
  private final PendingFeatures versions;

  DraftView(Draft draft, DraftLayer layer) {
    this.draft = draft;
    this.layer = layer;
    base = layer.base();
    versions = layer.versions();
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
  public StoreSnapshot snapshot() {
    return layer.snapshot();
  }

  @Override
  public boolean wasRemoved(int number) {
    return layer.wasRemoved(number);
  }

  @Override
  public String id(int number) {
    return layer.id(number);
  }

  @Override
  public @Nullable Object[] attributes(int number) {
    return layer.attributes(number);
  }

  @Override
  public @Nullable Geometry geometry(int number, GeometryFactory factory) {
    return layer.geometry(number, factory);
  }

  @Override
  public @Nullable Geometry generalised(int number, double tolerance, GeometryFactory factory) {
    return layer.generalised(number, tolerance, factory);
  }

  @Override
  public Envelope box(int number) {
    return layer.box(number);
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
    return layer.hasNewSchema() ? null : base.index(attribute);
  }

  @Override
  public int[] searchPending(int attribute, KeyRange range) {
    return layer.indexes().search(attribute, range).toArray();
  }

  @Override
  public @Nullable AttributeIndex orderedIndex(int attribute) {
    return layer.isEdited() ? null : new StoredView(snapshot(), base).orderedIndex(attribute);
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
