package org.pointlocation.geotools.internal.view;

import java.util.Arrays;
import java.util.List;

/** Sets of feature numbers, as ascending arrays without repeats. */
public final class Numbers {
  private Numbers() {}

  public static boolean contains(int[] set, int number) {
    return Arrays.binarySearch(set, number) >= 0;
  }

  /** The set of the numbers in these arrays, which may be in any order. */
  public static int[] union(List<int[]> arrays) {
    int[] all = new int[arrays.stream().mapToInt(array -> array.length).sum()];
    int filled = 0;
    for (int[] array : arrays) {
      System.arraycopy(array, 0, all, filled, array.length);
      filled += array.length;
    }
    Arrays.sort(all);
    int distinct = 0;
    for (int number : all) {
      if (distinct == 0 || number != all[distinct - 1]) {
        all[distinct++] = number;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  public static int[] intersection(int[] a, int[] b) {
    return Arrays.stream(a).filter(number -> contains(b, number)).toArray();
  }

  public static int[] difference(int[] a, int[] b) {
    return Arrays.stream(a).filter(number -> !contains(b, number)).toArray();
  }
}
