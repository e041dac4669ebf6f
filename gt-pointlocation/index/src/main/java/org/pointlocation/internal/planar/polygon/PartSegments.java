package org.pointlocation.internal.planar.polygon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pointlocation.shooting.Segment;

/** Turns a part's edges into segments: one for each edge that is not vertical. */
public final class PartSegments {
  private PartSegments() {}

  public static void forEach(Part part, int face, Consumer<Segment> action) {
    part.forEachEdge(of(face, action));
  }

  public static EdgeVisitor of(int face, Consumer<Segment> action) {
    return (ring, interiorLeft, x1, y1, x2, y2) -> {
      if (x1 < x2) {
        action.accept(new Segment(x1, y1, x2, y2, face, !interiorLeft));
      } else if (x2 < x1) {
        action.accept(new Segment(x2, y2, x1, y1, face, interiorLeft));
      }
    };
  }

  /**
   * The segments that differ. A ring that is only reversed has other edges, but the same segments.
   */
  public static Difference<Segment> differing(Difference<DirectedEdge> edges, int face) {
    List<Segment> removed = new ArrayList<>();
    List<Segment> added = new ArrayList<>();
    EdgeVisitor remove = of(face, removed::add);
    EdgeVisitor add = of(face, added::add);
    edges.removed().forEach(edge -> edge.visit(remove));
    edges.added().forEach(edge -> edge.visit(add));
    return Difference.between(removed, added);
  }

  public static long count(Part part) {
    long count = 0;
    for (int ring = 0; ring < part.ringCount(); ring++) {
      double[] xy = part.ring(ring);
      for (int i = 2; i < xy.length; i += 2) {
        count += xy[i - 2] != xy[i] ? 1 : 0;
      }
    }
    return count;
  }
}
