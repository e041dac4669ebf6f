package org.pointlocation.internal.planar.conflict;

import org.pointlocation.internal.planar.polygon.Part;

/**
 * A part's edges as a binary heap of stretches with their boxes. Repeated points are left out, and
 * a leaf is a few successive edges of one ring. Edge i leads from vertex i to vertex i + 1.
 */
final class Stretches {
  static final int ROOT = 1;

  /** The edges of a stretch that is not halved further. */
  static final int LEAF_EDGES = 8;

  final double[] xy;

  /** The first vertex of each ring, and the vertex after the last ring. */
  private final int[] ringStarts;

  private final int leaves;

  /** For each leaf: its first edge, the edge after its last, and its ring. */
  private final int[] spans;

  /** For each node: min x, max x, min y, max y. */
  private final double[] boxes;

  /** For each leaf: a bit for each of right, left, up and down if every edge heads that way. */
  private final byte[] headings;

  Stretches(Part part) {
    xy = new double[2 * part.vertexCount()];
    ringStarts = new int[part.ringCount() + 1];
    int needed = 0;
    for (int ring = 0; ring < part.ringCount(); ring++) {
      ringStarts[ring + 1] = copyDistinct(part.ring(ring), ringStarts[ring]);
      needed += (edgeCount(ring) + LEAF_EDGES - 1) / LEAF_EDGES;
    }
    leaves = Integer.highestOneBit(Math.max(1, 2 * needed - 1));
    spans = new int[3 * leaves];
    boxes = new double[8 * leaves];
    headings = new byte[2 * leaves];
    cutLeaves();
    for (int leaf = leaves; leaf < 2 * leaves; leaf++) {
      measureLeaf(leaf);
    }
    for (int node = leaves - 1; node >= ROOT; node--) {
      measureBranch(node);
    }
  }

  int firstVertex(int ring) {
    return ringStarts[ring];
  }

  int edgeCount(int ring) {
    return ringStarts[ring + 1] - ringStarts[ring] - 1;
  }

  boolean isLeaf(int node) {
    return node >= leaves;
  }

  int firstEdge(int leaf) {
    return spans[3 * (leaf - leaves)];
  }

  int endEdge(int leaf) {
    return spans[3 * (leaf - leaves) + 1];
  }

  int ring(int leaf) {
    return spans[3 * (leaf - leaves) + 2];
  }

  /** Whether a leaf and the same or the next one form a path that never turns back. */
  boolean headOneWay(int leaf, int other) {
    return other - leaf <= 1
        && ring(leaf) == ring(other)
        && (headings[leaf] & headings[other]) != 0;
  }

  boolean meet(int a, int b) {
    return meets(a, boxes[4 * b], boxes[4 * b + 1], boxes[4 * b + 2], boxes[4 * b + 3]);
  }

  boolean meets(int node, double minX, double maxX, double minY, double maxY) {
    return boxes[4 * node] <= maxX
        && minX <= boxes[4 * node + 1]
        && boxes[4 * node + 2] <= maxY
        && minY <= boxes[4 * node + 3];
  }

  private int copyDistinct(double[] ring, int firstVertex) {
    int at = 2 * firstVertex;
    for (int i = 0; i < ring.length; i += 2) {
      if (i == 0 || ring[i] != ring[i - 2] || ring[i + 1] != ring[i - 1]) {
        xy[at++] = ring[i];
        xy[at++] = ring[i + 1];
      }
    }
    return at / 2;
  }

  private void cutLeaves() {
    int at = 0;
    for (int ring = 0; ring + 1 < ringStarts.length; ring++) {
      int end = ringStarts[ring + 1] - 1;
      for (int edge = ringStarts[ring]; edge < end; edge += LEAF_EDGES) {
        spans[at++] = edge;
        spans[at++] = Math.min(end, edge + LEAF_EDGES);
        spans[at++] = ring;
      }
    }
  }

  private void measureLeaf(int leaf) {
    int heading = 0;
    for (int axis = 0; axis < 2; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      int ways = 3;
      for (int edge = firstEdge(leaf); edge < endEdge(leaf); edge++) {
        double from = xy[2 * edge + axis];
        double to = xy[2 * edge + 2 + axis];
        min = Math.min(min, Math.min(from, to));
        max = Math.max(max, Math.max(from, to));
        ways &= (from < to ? 1 : 0) | (to < from ? 2 : 0);
      }
      boxes[4 * leaf + 2 * axis] = min;
      boxes[4 * leaf + 2 * axis + 1] = max;
      heading |= ways << (2 * axis);
    }
    headings[leaf] = (byte) heading;
  }

  private void measureBranch(int node) {
    for (int min = 0; min < 4; min += 2) {
      boxes[4 * node + min] = Math.min(boxes[8 * node + min], boxes[8 * node + 4 + min]);
      boxes[4 * node + min + 1] = Math.max(boxes[8 * node + min + 1], boxes[8 * node + 5 + min]);
    }
  }
}
