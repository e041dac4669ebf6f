package org.pointlocation.internal.planar.sweep;

import java.util.Arrays;
import java.util.Comparator;

/** A list of edges that keeps them for reuse when it is cleared. */
public final class EdgeBuffer {
  private Edge[] edges = new Edge[0];
  private int size;

  public int size() {
    return size;
  }

  Edge get(int index) {
    return edges[index];
  }

  /** Appends an edge for the caller to overwrite. */
  public Edge add() {
    if (size == edges.length) {
      grow();
    }
    return edges[size++];
  }

  public void clear() {
    size = 0;
  }

  /** Reads these edges, and then those of another source. */
  public EdgeSource followedBy(EdgeSource rest) {
    int[] at = {0};
    return () -> at[0] < size ? edges[at[0]++] : rest.next();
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
