package org.pointlocation.geotools.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.eclipse.collections.api.iterator.IntIterator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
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
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.attribute.AttributeIndex;

/**
 * An order of rows other than the stored one. Ties fall back on stored order, so pages are stable.
 *
 * <p>Only the keys and the row's number are compared, by GeoTools' comparator, as for other stores.
 * No geometry is decoded. A large result is sorted in batches, of which only the numbers are kept,
 * and the merge reads each row's keys again. So it takes a few bytes a row, and no temporary file.
 * If the first key has an index, only the rows up to the end of the page are read.
 */
public final class Ordering {
  /** Keys are small, so this many fit in some tens of megabytes. */
  private static final int KEYS_IN_MEMORY = 100_000;

  /** Stands for the row's number among the positions of keys. */
  private static final int NUMBER = -1;

  private static final FeatureIdImpl UNUSED_ID = new FeatureIdImpl("key");

  private final int[] positions;

  /** The index in the schema of the attribute that is the first key, or {@link #NUMBER}. */
  private final int leadingAttribute;

  private final boolean descending;
  private final Comparator<SimpleFeature> comparator;
  private final SimpleFeatureType keyType;

  private Ordering(LayerType type, SortBy[] sortBy) throws IOException {
    positions = new int[sortBy.length + 1];
    SortBy[] order = new SortBy[positions.length];
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("keys");
    for (int i = 0; i < positions.length; i++) {
      SortBy key = i < sortBy.length ? sortBy[i] : SortBy.NATURAL_ORDER;
      if (!canSort(type, key)) {
        throw new IOException("Cannot sort " + type.name() + " by " + key.getPropertyName());
      }
      positions[i] = isByNumber(key) ? NUMBER : position(type, key);
      order[i] = new SortByImpl(new AttributeExpressionImpl("key" + i), direction(key));
      builder.add("key" + i, isByNumber(key) ? Integer.class : binding(type, positions[i]));
    }
    leadingAttribute = positions[0] == NUMBER ? NUMBER : type.attributeIndex(positions[0]);
    descending = direction(sortBy[0]).equals(SortOrder.DESCENDING);
    keyType = builder.buildFeatureType();
    comparator = SortedFeatureReader.getComparator(order);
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
  int[] first(long limit, LayerView view, Selection rows, IntFunction<Row> byNumber) {
    AttributeIndex index =
        leadingAttribute == NUMBER || !rows.isDenseFor(limit)
            ? null
            : view.orderedIndex(leadingAttribute);
    if (index == null) {
      return sorted(limit, rows::next, byNumber);
    }
    boolean hasOneKey = positions.length == 2;
    IntArrayList numbers = new IntArrayList();
    for (AttributeIndex.Group group = index.next(null, descending);
        group != null && numbers.size() < limit;
        group = index.next(group, descending)) {
      Rows members = Rows.of(group.features(), rows::find);
      if (hasOneKey && group.isExact()) {
        members.drainTo(numbers, limit);
      } else {
        numbers.addAll(sorted(limit - numbers.size(), members, byNumber));
      }
    }
    return numbers.toArray();
  }

  /** Whether the first key is the attribute with this index in the schema. */
  boolean isLedBy(int attribute) {
    return leadingAttribute == attribute;
  }

  private int[] sorted(long limit, Rows rows, IntFunction<Row> byNumber) {
    return limit <= KEYS_IN_MEMORY ? fewFirst(limit, rows) : manyFirst(limit, rows, byNumber);
  }

  /** Keeps only the best so far, so that an early page of a large layer needs no merge. */
  private int[] fewFirst(long limit, Rows rows) {
    PriorityQueue<SimpleFeature> lastOnTop = new PriorityQueue<>(comparator.reversed());
    for (Row row = rows.next(); row != null; row = rows.next()) {
      SimpleFeature next = keys(row);
      if (lastOnTop.size() < limit) {
        lastOnTop.add(next);
      } else if (limit > 0 && comparator.compare(next, lastOnTop.element()) < 0) {
        lastOnTop.remove();
        lastOnTop.add(next);
      }
    }
    return sortedNumbers(lastOnTop);
  }

  private int[] manyFirst(long limit, Rows rows, IntFunction<Row> byNumber) {
    List<int[]> batches = sortedBatches(rows);
    if (batches.size() == 1) {
      return batches.get(0);
    }
    PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::keys, comparator));
    for (int[] batch : batches) {
      IntIterator rest = IntArrayList.newListWith(batch).intIterator();
      heads.add(new Head(keys(byNumber.apply(rest.next())), rest));
    }
    IntArrayList numbers = new IntArrayList();
    while (numbers.size() < limit && !heads.isEmpty()) {
      Head head = heads.remove();
      numbers.add(number(head.keys()));
      if (head.rest().hasNext()) {
        heads.add(new Head(keys(byNumber.apply(head.rest().next())), head.rest()));
      }
    }
    return numbers.toArray();
  }

  private List<int[]> sortedBatches(Rows rows) {
    List<int[]> batches = new ArrayList<>();
    for (Row row = rows.next(); row != null; ) {
      List<SimpleFeature> batch = new ArrayList<>();
      for (; row != null && batch.size() < KEYS_IN_MEMORY; row = rows.next()) {
        batch.add(keys(row));
      }
      batches.add(sortedNumbers(batch));
    }
    return batches;
  }

  private int[] sortedNumbers(Collection<SimpleFeature> keys) {
    return keys.stream().sorted(comparator).mapToInt(this::number).toArray();
  }

  /** A row's keys, as a feature. */
  private SimpleFeature keys(Row row) {
    @Nullable Object[] keys = new Object[positions.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = positions[i] == NUMBER ? Integer.valueOf(row.number()) : row.value(positions[i]);
    }
    return new SimpleFeatureImpl(keys, keyType, UNUSED_ID, false);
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

  /** The keys of a batch's first row that is not merged yet, and the numbers after it. */
  private record Head(SimpleFeature keys, IntIterator rest) {}
}
