package org.pointlocation.internal.layer.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.planar.polygon.EdgeVisitor;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.shooting.Segment;

/**
 * The segments that one version of a part has and the other lacks. Rings are compared from both
 * ends first, so that only the stretch between is hashed.
 */
final class EdgeDifference {
  final List<Segment> removed = new ArrayList<>();
  final List<Segment> added = new ArrayList<>();

  /** Outside this box, each ring runs as it did, so the part is as valid there as it was. */
  final Envelope rerouted = new Envelope();

  /** Outside this box, the part covers what it did. */
  final Envelope changed = new Envelope();

  EdgeDifference(Part before, Part after, int face) {
    List<Segment> oldEdges = new ArrayList<>();
    List<Segment> newEdges = new ArrayList<>();
    for (int ring = 0; ring < Math.max(before.ringCount(), after.ringCount()); ring++) {
      double[] a = ring < before.ringCount() ? before.ring(ring) : new double[0];
      double[] b = ring < after.ringCount() ? after.ring(ring) : new double[0];
      boolean comparable =
          a.length > 0 && b.length > 0 && before.interiorLeft(ring) == after.interiorLeft(ring);
      if (comparable && Arrays.equals(a, b)) {
        continue;
      }
      int head = comparable ? Arrays.mismatch(a, b) / 2 : 0;
      int tail = comparable ? sharedTail(a, b, head) : 0;
      visitBetween(before, ring, head, tail, PartSegments.of(face, oldEdges::add));
      visitBetween(after, ring, head, tail, PartSegments.of(face, newEdges::add));
    }
    subtract(oldEdges, newEdges, removed);
    subtract(newEdges, oldEdges, added);
  }

  /** How many vertices two rings share at their ends, beyond those that they share at the start. */
  private static int sharedTail(double[] a, double[] b, int head) {
    int most = Math.min(a.length, b.length) - 2 * head;
    int same = 0;
    while (same < most && a[a.length - 1 - same] == b[b.length - 1 - same]) {
      same++;
    }
    return same / 2;
  }

  /** Visits the edges from the last vertex of the shared head to the first of the shared tail. */
  private void visitBetween(Part part, int ring, int head, int tail, EdgeVisitor visitor) {
    double[] xy = ring < part.ringCount() ? part.ring(ring) : new double[0];
    int end = xy.length - 2 * Math.max(1, tail);
    for (int i = 2 * Math.max(1, head); i <= end; i += 2) {
      rerouted.expandToInclude(xy[i - 2], xy[i - 1]);
      rerouted.expandToInclude(xy[i], xy[i + 1]);
      visitor.edge(ring, part.interiorLeft(ring), xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
    }
  }

  /** A difference of multisets, since an invalid ring may have an edge twice. */
  private void subtract(List<Segment> segments, List<Segment> others, List<Segment> result) {
    Map<Segment, Integer> unmatched = new HashMap<>();
    others.forEach(other -> unmatched.merge(other, 1, Integer::sum));
    for (Segment segment : segments) {
      if (unmatched.merge(segment, -1, Integer::sum) < 0) {
        result.add(segment);
        changed.expandToInclude(segment.x1(), segment.y1());
        changed.expandToInclude(segment.x2(), segment.y2());
      }
    }
  }
}
