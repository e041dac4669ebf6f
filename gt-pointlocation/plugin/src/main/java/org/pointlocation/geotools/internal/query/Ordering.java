package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.Comparator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.sort.SortedFeatureReader;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.AttributeExpressionImpl;
import org.geotools.filter.SortByImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.plan.Selection;
import org.pointlocation.geotools.internal.schema.LayerType;

/**
 * An order of rows other than the stored one. Ties fall back on stored order, so pages are stable.
 *
 * <p>Only the keys and the row's number go through GeoTools' sort, which compares as it does for
 * other stores and spills to disk. No geometry is decoded.
 */
public final class Ordering {
  /** Keys are small, so this many fit in some tens of megabytes. */
  private static final int KEYS_IN_MEMORY = 100_000;

  /** Stands for the row's number among the positions of keys. */
  private static final int NUMBER = -1;

  private final int[] positions;
  private final SortBy[] order;
  private final SimpleFeatureType keyType;

  private Ordering(LayerType type, SortBy[] sortBy) throws IOException {
    positions = new int[sortBy.length + 1];
    order = new SortBy[positions.length];
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("keys");
    for (int i = 0; i < positions.length; i++) {
      SortBy key = i < sortBy.length ? sortBy[i] : SortBy.NATURAL_ORDER;
      if (!canSort(type, key)) {
        throw new IOException("Cannot sort " + type.name() + " by " + key.getPropertyName());
      }
      positions[i] = isByNumber(key) ? NUMBER : position(type, key);
      order[i] = new SortByImpl(new AttributeExpressionImpl("key" + i), direction(key));
      builder.userData("bigString", true); // or the spill refuses text beyond 64 KB
      builder.add("key" + i, isByNumber(key) ? Integer.class : binding(type, positions[i]));
    }
    keyType = builder.buildFeatureType();
  }

  /** The ordering, or null if the stored order satisfies it. */
  static @Nullable Ordering of(LayerType type, SortBy @Nullable [] sortBy) throws IOException {
    boolean stored =
        sortBy == null
            || sortBy.length == 0
            || (isByNumber(sortBy[0]) && direction(sortBy[0]).equals(SortOrder.ASCENDING));
    return sortBy == null || stored ? null : new Ordering(type, sortBy);
  }

  /** Whether the key is the natural order, its reverse, or an attribute with comparable values. */
  public static boolean canSort(LayerType type, SortBy key) {
    if (isByNumber(key)) {
      return true;
    }
    int position = position(type, key);
    return position >= 0
        && position != type.geometryPosition()
        && Comparable.class.isAssignableFrom(binding(type, position));
  }

  /** The numbers of the first rows in this order. */
  int[] first(long limit, Selection rows) throws IOException {
    return limit <= KEYS_IN_MEMORY
        ? fewFirst(limit, new Keys(rows))
        : manyFirst(limit, new Keys(rows));
  }

  /** Keeps only the best so far, so that an early page of a large layer needs no spill. */
  private int[] fewFirst(long limit, Keys keys) {
    Comparator<SimpleFeature> comparator = SortedFeatureReader.getComparator(order);
    PriorityQueue<SimpleFeature> lastOnTop = new PriorityQueue<>(comparator.reversed());
    while (keys.hasNext()) {
      SimpleFeature next = keys.next();
      if (lastOnTop.size() < limit) {
        lastOnTop.add(next);
      } else if (limit > 0 && comparator.compare(next, lastOnTop.element()) < 0) {
        lastOnTop.remove();
        lastOnTop.add(next);
      }
    }
    return lastOnTop.stream().sorted(comparator).mapToInt(this::number).toArray();
  }

  private int[] manyFirst(long limit, Keys keys) throws IOException {
    IntArrayList numbers = new IntArrayList();
    try (SortedFeatureReader sorted = new SortedFeatureReader(keys, order, KEYS_IN_MEMORY)) {
      while (numbers.size() < limit && sorted.hasNext()) {
        numbers.add(number(sorted.next()));
      }
    }
    return numbers.toArray();
  }

  private int number(SimpleFeature keys) {
    return (Integer) keys.getAttribute(positions.length - 1);
  }

  private static boolean isByNumber(SortBy key) {
    return key.getPropertyName() == null;
  }

  private static SortOrder direction(SortBy key) {
    return key.equals(SortBy.REVERSE_ORDER) || SortOrder.DESCENDING.equals(key.getSortOrder())
        ? SortOrder.DESCENDING
        : SortOrder.ASCENDING;
  }

  private static int position(LayerType type, SortBy key) {
    return type.position(key.getPropertyName().getPropertyName());
  }

  private static Class<?> binding(LayerType type, int position) {
    return type.featureType().getType(position).getBinding();
  }

  /** The keys of each selected row, as a feature. */
  private final class Keys implements SimpleFeatureReader {
    private final FeatureIdImpl unusedId = new FeatureIdImpl("key");
    private final Selection rows;
    private @Nullable Row ahead;

    Keys(Selection rows) {
      this.rows = rows;
      ahead = rows.next();
    }

    @Override
    public SimpleFeatureType getFeatureType() {
      return keyType;
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public SimpleFeature next() {
      Row row = ahead;
      if (row == null) {
        throw new NoSuchElementException();
      }
      @Nullable Object[] keys = new Object[positions.length];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = positions[i] == NUMBER ? Integer.valueOf(row.number()) : row.value(positions[i]);
      }
      ahead = rows.next();
      return new SimpleFeatureImpl(keys, keyType, unusedId, false);
    }

    @Override
    public void close() {
      ahead = null;
    }
  }
}
