package org.pointlocation.geotools.internal.query;

import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.plan.Row;

/** Rows one after another, of which the end is null. */
interface Rows {
  @Nullable Row next();

  /** The rows with these numbers, but for those that {@code find} has none for. */
  static Rows of(PrimitiveIterator.OfInt numbers, IntFunction<@Nullable Row> find) {
    return () -> {
      Row row = null;
      while (row == null && numbers.hasNext()) {
        row = find.apply(numbers.nextInt());
      }
      return row;
    };
  }

  /** Adds the numbers of the next rows to a list, until that has {@code size} of them. */
  default void drainTo(IntArrayList numbers, long size) {
    while (numbers.size() < size) {
      Row row = next();
      if (row == null) {
        return;
      }
      numbers.add(row.number());
    }
  }
}
