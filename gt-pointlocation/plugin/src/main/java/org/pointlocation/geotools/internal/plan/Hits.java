package org.pointlocation.geotools.internal.plan;

import org.pointlocation.geotools.internal.view.Numbers;

/** The exact answer of an index. */
final class Hits implements Condition {
  private final String index;
  private final int[] numbers;

  Hits(String index, int[] numbers) {
    this.index = index;
    this.numbers = numbers;
  }

  @Override
  public boolean holds(Row row) {
    return Numbers.contains(numbers, row.number());
  }

  @Override
  public Access access() {
    return Access.LOOKUP;
  }

  @Override
  public int[] candidates() {
    return numbers;
  }

  @Override
  public long estimate(long most) {
    return numbers.length;
  }

  @Override
  public Condition residual() {
    return Trivial.ALWAYS;
  }

  @Override
  public String describe() {
    return index + " (" + numbers.length + " found)";
  }
}
