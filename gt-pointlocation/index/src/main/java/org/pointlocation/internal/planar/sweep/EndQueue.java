package org.pointlocation.internal.planar.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The nodes on the sweep line by where their edges end: a binary heap that keeps its keys in an
 * array of their own and moves only ints, which the library's queue cannot.
 */
final class EndQueue<N extends Node<N>> {
  private final List<N> nodes = new ArrayList<>();
  private double[] ends = new double[16];

  /** The heap's indexes into {@code nodes}, and after them the indexes that are free. */
  private int[] slots = new int[16];

  private int size;

  /** The least end, or infinity if there is none. */
  double firstEnd() {
    return size == 0 ? Double.POSITIVE_INFINITY : ends[0];
  }

  void add(N node) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
      slots = Arrays.copyOf(slots, 2 * size);
    }
    int slot = size < nodes.size() ? slots[size] : size;
    if (slot < nodes.size()) {
      nodes.set(slot, node);
    } else {
      nodes.add(node);
    }
    rise(size++, node.edge.to(), slot);
  }

  N first() {
    return nodes.get(slots[0]);
  }

  /** Takes note that the first node's edge now ends later. */
  void postponeFirst() {
    double end = first().edge.to();
    int slot = slots[0];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && ends[child + 1] < ends[child] ? 1 : 0;
      if (ends[child] >= end) {
        break;
      }
      ends[hole] = ends[child];
      slots[hole] = slots[child];
      hole = child;
    }
    ends[hole] = end;
    slots[hole] = slot;
  }

  N removeFirst() {
    int first = slots[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += ends[child + 1] < ends[child] && child + 1 < size ? 1 : 0;
      ends[hole] = ends[child];
      slots[hole] = slots[child];
      hole = child;
    }
    rise(hole, ends[size], slots[size]);
    slots[size] = first;
    return nodes.get(first);
  }

  private void rise(int hole, double end, int slot) {
    int at = hole;
    for (int parent = (at - 1) / 2; at > 0 && ends[parent] > end; parent = (at - 1) / 2) {
      ends[at] = ends[parent];
      slots[at] = slots[parent];
      at = parent;
    }
    ends[at] = end;
    slots[at] = slot;
  }
}
