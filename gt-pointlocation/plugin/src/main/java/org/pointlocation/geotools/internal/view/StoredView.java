package org.pointlocation.geotools.internal.view;

import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.attribute.KeyRange;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.planar.distance.Surface;
import org.pointlocation.store.Boundary;

/** A layer as one commit left it. Closing the view closes the snapshot. */
public record StoredView(StoreSnapshot snapshot, Layer layer) implements LayerView {
  @Override
  public long count() {
    return layer.count();
  }

  @Override
  public Envelope bounds() {
    return layer.bounds();
  }

  @Override
  public Envelope storedBounds() {
    return layer.bounds();
  }

  @Override
  public int number(String id) {
    return layer.number(id);
  }

  @Override
  public boolean wasRemoved(int number) {
    return false;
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
  public Envelope box(int number) {
    return layer.box(number);
  }

  @Override
  public PrimitiveIterator.OfInt numbers() {
    return layer.numbers();
  }

  @Override
  public int[] search(Envelope window) {
    return layer.search(window);
  }

  @Override
  public boolean intersects(int number, Envelope window) {
    return layer.intersects(number, window);
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    return layer.locateAll(x, y, rule);
  }

  @Override
  public @Nullable Geometry generalised(int number, double tolerance, GeometryFactory factory) {
    return layer.generalised(number, tolerance, factory);
  }

  @Override
  public @Nullable AttributeIndex index(int attribute) {
    return layer.index(attribute);
  }

  @Override
  public int[] searchPending(int attribute, KeyRange range) {
    return new int[0];
  }

  @Override
  public @Nullable AttributeIndex orderedIndex(int attribute) {
    AttributeIndex index = layer.index(attribute);
    return index != null && index.isOrdered() ? index : null;
  }

  @Override
  public Surface surface() {
    return layer.proximity().surface();
  }

  @Override
  public boolean hasEdgeWithin(int number, Ruler ruler, double limit) {
    return layer.proximity().hasEdgeWithin(number, ruler, limit);
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
