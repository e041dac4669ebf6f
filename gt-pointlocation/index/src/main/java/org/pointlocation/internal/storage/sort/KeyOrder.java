package org.pointlocation.internal.storage.sort;

/** The stable order of records by key: a radix sort from the highest bit in which keys differ. */
final class KeyOrder {
  /** Below this many keys, insertion beats another round of counting. */
  private static final int INSERTION_LIMIT = 40;

  /** 2,048 counters stay in the first-level cache. */
  private static final int MAX_DIGIT_BITS = 11;

  private final long[] keys;
  private final int[] order;
  private final long[] spareKeys;
  private final int[] spareOrder;

  /** Makes room to sort this many records, again and again. */
  KeyOrder(int count) {
    keys = new long[count];
    order = new int[count];
    spareKeys = new long[count];
    spareOrder = new int[count];
  }

  /** The indexes of the first {@code count} records, in ascending order of their first long. */
  int[] of(long[] records, int width, int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = records[i * width];
      order[i] = i;
    }
    sort(0, count);
    return order;
  }

  private void sort(int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(from, to);
      return;
    }
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    if (min == max) {
      return;
    }
    int digitBits = Math.min(MAX_DIGIT_BITS, 30 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(max - min) - digitBits);
    int[] next = new int[(1 << digitBits) + 1];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - min) >>> shift) + 1]++;
    }
    next[0] = from;
    for (int digit = 1; digit < next.length; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int i = from; i < to; i++) {
      int target = next[(int) ((keys[i] - min) >>> shift)]++;
      spareKeys[target] = keys[i];
      spareOrder[target] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    int start = from;
    for (int end : next) {
      sort(start, end);
      start = end;
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int index = order[i];
      int at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = index;
    }
  }
}
