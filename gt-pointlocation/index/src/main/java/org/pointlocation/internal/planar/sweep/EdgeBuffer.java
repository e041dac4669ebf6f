package org.pointlocation.internal.planar.sweep;

import java.util.Arrays;
import java.util.Comparator;

/** A list of edges that keeps them for reuse when it is cleared. */
final class EdgeBuffer {
  private Edge[] edges = new Edge[0];
  private int size;

  int size() {
    return size;
  }

  Edge get(int index) {
    return edges[index];
  }

  /** Appends an edge for the caller to overwrite. */
  Edge add() {
    if (size == edges.length) {
      grow();
    }
    return edges[size++];
  }

  void clear() {
    size = 0;
  }

  void sort(Comparator<Edge> order) {
    Arrays.sort(edges, 0, size, order);
  }

  private void grow() {
    edges = Arrays.copyOf(edges, Math.max(16, 2 * size));
    for (int i = size; i < edges.length; i++) {
      edges[i] = new Edge();
    }
  }
}
