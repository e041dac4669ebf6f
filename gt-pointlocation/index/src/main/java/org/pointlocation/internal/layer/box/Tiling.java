package org.pointlocation.internal.layer.box;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Orders entries so that consecutive ones lie close together and can share a node or a group. It
 * halves them again and again, along the axis on which they spread more.
 */
final class Tiling {
  private final List<Entry> entries;

  /** The centres, in the order of the entries. */
  private final double[] xs;

  private final double[] ys;

  private Tiling(List<Entry> entries) {
    this.entries = new ArrayList<>(entries);
    xs = new double[entries.size()];
    ys = new double[entries.size()];
    for (int i = 0; i < xs.length; i++) {
      xs[i] = entries.get(i).centreX();
      ys[i] = entries.get(i).centreY();
    }
  }

  /** Tiles of {@code size} entries each, but for the last, which may have fewer. */
  static List<List<Entry>> of(List<Entry> entries, int size) {
    List<List<Entry>> tiles = new ArrayList<>();
    if (!entries.isEmpty()) {
      new Tiling(entries).cut(0, entries.size(), size, tiles);
    }
    return tiles;
  }

  private void cut(int from, int to, int size, List<List<Entry>> tiles) {
    int needed = (to - from + size - 1) / size;
    if (needed == 1) {
      tiles.add(entries.subList(from, to));
      return;
    }
    int middle = from + needed / 2 * size;
    select(spread(xs, from, to) >= spread(ys, from, to) ? xs : ys, from, to, middle);
    cut(from, middle, size, tiles);
    cut(middle, to, size, tiles);
  }

  private static double spread(double[] keys, int from, int to) {
    double min = keys[from];
    double max = min;
    for (int i = from + 1; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    return max - min;
  }

  /** Hoare's selection: no key before {@code rank} ends up greater than one from there on. */
  private void select(double[] keys, int from, int to, int rank) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      double pivot = keys[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        if (keys[left] < pivot) {
          left++;
        } else if (keys[right] > pivot) {
          right--;
        } else {
          swap(left++, right--);
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
  }

  private void swap(int i, int j) {
    Collections.swap(entries, i, j);
    swap(xs, i, j);
    swap(ys, i, j);
  }

  private static void swap(double[] keys, int i, int j) {
    double key = keys[i];
    keys[i] = keys[j];
    keys[j] = key;
  }
}
