package org.pointlocation.internal.layer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.feature.Crs;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;
import org.pointlocation.store.Nearby;

/**
 * A {@link Locator} on a pinned commit. Lookups take no lock and write nothing that threads share.
 *
 * <p>Another thread may close it during a lookup, and a writer may then reuse the blocks being
 * read. So each call checks again afterwards that the locator is open and its commit intact, and
 * otherwise drops its answer, or whatever exception it met, and fails.
 */
final class LayerLocator implements Locator {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final BlockStore store;
  private final SharedCommit commit;
  private final Layer layer;
  private final List<String> attributeNames;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Takes over a pin of the commit. */
  LayerLocator(BlockStore store, SharedCommit commit, Layer layer) {
    this.store = store;
    this.commit = commit;
    this.layer = layer;
    this.attributeNames = layer.schema().attributeNames();
  }

  @Override
  public int locate(double x, double y) {
    int[] mark = commit.startRead();
    try {
      requireOpen();
      return layer.locate(x, y);
    } finally {
      endRead(mark);
    }
  }

  @Override
  public int[] locate(double[] xs, double[] ys) {
    requirePairs(xs, ys);
    return whileOpen(() -> layer.locate(xs, ys));
  }

  @Override
  public int[] locateAll(double x, double y, Boundary rule) {
    int[] mark = commit.startRead();
    try {
      requireOpen();
      return layer.locateAll(x, y, rule);
    } finally {
      endRead(mark);
    }
  }

  @Override
  public int[][] locateAll(double[] xs, double[] ys, Boundary rule) {
    requirePairs(xs, ys);
    return whileOpen(() -> layer.locateAll(xs, ys, rule));
  }

  private static void requirePairs(double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(
          "There are " + xs.length + " x values but " + ys.length + " y values");
    }
  }

  @Override
  public int blocksTouched(double x, double y, Boundary rule) {
    return whileOpen(() -> layer.blocksTouched(x, y, rule));
  }

  @Override
  public Measure measure() {
    return layer.proximity().surface().measure();
  }

  @Override
  public @Nullable Nearby nearest(double x, double y, double limit, IntPredicate eligible) {
    return this.<@Nullable Nearby>whileOpen(() -> layer.proximity().nearest(x, y, limit, eligible));
  }

  @Override
  public List<Nearby> within(double x, double y, double limit, IntPredicate eligible) {
    return whileOpen(() -> layer.proximity().within(x, y, limit, eligible));
  }

  @Override
  public double borderDistance(int feature, double x, double y) {
    return whileOpen(() -> layer.proximity().borderDistance(feature, x, y));
  }

  @Override
  public String layerName() {
    return layer.schema().name();
  }

  @Override
  public @Nullable String crsCode() {
    Crs crs = layer.schema().crs();
    return crs == null ? null : crs.code();
  }

  @Override
  public boolean isNorthFirst() {
    Crs crs = layer.schema().crs();
    return crs != null && crs.northFirst();
  }

  @Override
  public List<String> attributeNames() {
    return attributeNames;
  }

  @Override
  public Envelope bounds() {
    return layer.bounds();
  }

  @Override
  public int[] features() {
    IntStream.Builder features = IntStream.builder();
    return whileOpen(
        () -> {
          layer.numbers().forEachRemaining(features);
          return features.build().toArray();
        });
  }

  @Override
  public String id(int feature) {
    return whileOpen(() -> layer.id(feature));
  }

  @Override
  public List<@Nullable Object> attributes(int feature) {
    return whileOpen(() -> Collections.unmodifiableList(Arrays.asList(layer.attributes(feature))));
  }

  @Override
  public @Nullable Object attribute(int feature, String name) {
    int attribute = position(name);
    return this.<@Nullable Object>whileOpen(() -> layer.attribute(feature, attribute));
  }

  @Override
  public Class<?> attributeType(String name) {
    return layer.schema().attributes().get(position(name)).type().binding();
  }

  private int position(String name) {
    int attribute = attributeNames.indexOf(name);
    if (attribute < 0) {
      throw new IllegalArgumentException(
          "Layer '%s' has no attribute '%s'; it has %s"
              .formatted(layerName(), name, attributeNames));
    }
    return attribute;
  }

  @Override
  public @Nullable Geometry geometry(int feature) {
    return this.<@Nullable Geometry>whileOpen(() -> layer.geometry(feature, FACTORY));
  }

  @Override
  public boolean isCurrent() {
    return store.lastCommit() == commit.number();
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      commit.unpin();
    }
  }

  /** As {@link StoreSnapshot#beneath}. */
  StoreSnapshot lendSnapshot() {
    requireOpen();
    return new StoreSnapshot(store, commit);
  }

  private <T extends @Nullable Object> T whileOpen(Supplier<T> read) {
    int[] mark = commit.startRead();
    try {
      requireOpen();
      return read.get();
    } finally {
      endRead(mark);
    }
  }

  private void endRead(int[] mark) {
    try {
      commit.endRead(mark);
    } finally {
      requireOpen();
    }
  }

  private void requireOpen() {
    if (closed.get()) {
      throw new IllegalStateException("The locator of layer '" + layerName() + "' is closed");
    }
  }
}
