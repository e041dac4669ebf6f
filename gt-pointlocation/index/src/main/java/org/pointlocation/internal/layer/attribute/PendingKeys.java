package org.pointlocation.internal.layer.attribute;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.layer.feature.AttributeType;

/**
 * An index on the heap, for values that are not stored yet. Nothing is ever removed from it, so a
 * search yields the features that have or once had a value in the range. It belongs to one thread.
 */
public final class PendingKeys {
  private final NavigableMap<byte[], IntArrayList> features =
      new TreeMap<>(Arrays::compareUnsigned);
  private final AttributeType type;

  public PendingKeys(AttributeType type) {
    this.type = type;
  }

  public void add(@Nullable Object value, int feature) {
    features.computeIfAbsent(ValueKeys.of(type, value), key -> new IntArrayList(1)).add(feature);
  }

  /** The candidates for a range, in no set order and perhaps repeated. */
  public IntStream search(KeyRange range) {
    return features.tailMap(range.start(ValueKeys.MAX_BYTES)).entrySet().stream()
        .takeWhile(
            entry ->
                !range.endsBefore(
                    entry.getKey(), Math.min(entry.getKey().length, ValueKeys.MAX_BYTES)))
        .flatMapToInt(entry -> IntStream.of(entry.getValue().toArray()));
  }
}
