package org.pointlocation.geotools.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.geotools.internal.view.Numbers;
import org.pointlocation.internal.layer.attribute.AttributeIndex;
import org.pointlocation.internal.layer.attribute.KeyRange;

/** A test that can hold only where an indexed attribute lies in one of some ranges. */
final class InRanges implements Condition {
  private static final int MOST_RANGES = 16;

  private final LayerView view;
  private final int attribute;
  private final AttributeIndex index;
  private final List<KeyRange> ranges;
  private final Condition test;
  private final Condition residual;
  private int @Nullable [] found;

  /** The residual is the test, or nothing if the index is sure of its candidates. */
  InRanges(
      LayerView view,
      int attribute,
      AttributeIndex index,
      List<KeyRange> ranges,
      Condition test,
      Condition residual) {
    this.residual = residual;
    this.view = view;
    this.attribute = attribute;
    this.index = index;
    this.ranges = ranges;
    this.test = test;
  }

  /**
   * The parts of a conjunction, with the ranges on each attribute, such as a lower and an upper
   * bound, made one part.
   */
  static List<Condition> merge(List<Condition> conjunction) {
    List<Condition> parts = new ArrayList<>();
    Map<Integer, InRanges> byAttribute = new LinkedHashMap<>();
    for (Condition part : conjunction) {
      if (part instanceof InRanges ranged) {
        byAttribute.merge(ranged.attribute, ranged, InRanges::and);
      } else {
        parts.add(part);
      }
    }
    parts.addAll(byAttribute.values());
    return parts;
  }

  private InRanges and(InRanges other) {
    // Ranges multiply, so after a few parts the rest only test.
    List<KeyRange> both =
        ranges.size() > MOST_RANGES
            ? ranges
            : ranges.stream()
                .flatMap(range -> other.ranges.stream().map(range::intersection))
                .toList();
    Condition all = AllOf.of(List.of(test, other.test));
    return new InRanges(view, attribute, index, both, all, all);
  }

  /** In a long list of alternatives, the candidates rule out all but one without a test. */
  @Override
  public boolean holds(Row row) {
    return (found == null || Numbers.contains(found, row.number())) && test.holds(row);
  }

  @Override
  public Access access() {
    return Access.ATTRIBUTE_INDEX;
  }

  @Override
  public int[] candidates() {
    if (found == null) {
      found = Numbers.union(List.of(search(Long.MAX_VALUE)));
    }
    return found;
  }

  @Override
  public long estimate(long most) {
    return search(most).length;
  }

  @Override
  public Condition residual() {
    return residual;
  }

  @Override
  public String describe() {
    return "attribute index, then " + test.describe();
  }

  private int[] search(long most) {
    IntArrayList numbers = new IntArrayList();
    for (KeyRange range : ranges) {
      for (PrimitiveIterator.OfInt stored = index.search(range);
          numbers.size() < most && stored.hasNext(); ) {
        numbers.add(stored.nextInt());
      }
      numbers.addAll(view.searchPending(attribute, range));
    }
    return numbers.toArray();
  }
}
