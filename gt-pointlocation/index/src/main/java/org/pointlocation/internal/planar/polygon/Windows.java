package org.pointlocation.internal.planar.polygon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.shooting.Segment;

/**
 * Boxes with disjoint x ranges, from left to right, outside which an edit has changed nothing. So
 * at any x that none of them spans, a part has the very edges that it had.
 */
public final class Windows {
  /** Receives the stretch of an edge that is over one window. */
  @FunctionalInterface
  public interface PieceVisitor {
    void piece(Segment segment, double from, double to);
  }

  private final List<Envelope> boxes = new ArrayList<>();

  /** Copies some boxes, and merges those whose x ranges meet. Empty ones are left out. */
  public Windows(List<Envelope> some) {
    List<Envelope> sorted = new ArrayList<>(some);
    sorted.removeIf(Envelope::isNull);
    sorted.sort(Comparator.comparingDouble(Envelope::getMinX));
    for (Envelope box : sorted) {
      Envelope last = boxes.isEmpty() ? null : boxes.get(boxes.size() - 1);
      if (last != null && box.getMinX() <= last.getMaxX()) {
        last.expandToInclude(box);
      } else {
        boxes.add(box.copy());
      }
    }
  }

  /** The windows of the removed and added edges. */
  public static Windows of(Difference<DirectedEdge> edges) {
    List<Envelope> stretches = new ArrayList<>();
    for (List<DirectedEdge> side : List.of(edges.removed(), edges.added())) {
      Envelope stretch = null;
      for (DirectedEdge edge : side) {
        if (stretch == null || !stretch.covers(edge.x1(), edge.y1())) {
          stretch = new Envelope(edge.x1(), edge.x1(), edge.y1(), edge.y1());
          stretches.add(stretch);
        }
        stretch.expandToInclude(edge.x2(), edge.y2());
      }
    }
    return new Windows(stretches);
  }

  /** The boxes, which the caller must not change. */
  public List<Envelope> boxes() {
    return boxes;
  }

  /** The window whose closed x range holds an x, or null. */
  public @Nullable Envelope at(double x) {
    int index = firstReaching(x);
    return index < boxes.size() && boxes.get(index).getMinX() <= x ? boxes.get(index) : null;
  }

  /** Cuts a part's segments to the windows' x ranges, whatever their y. */
  public void forEachPiece(Part part, int face, PieceVisitor visitor) {
    EdgeVisitor cutter = PartSegments.of(face, segment -> cut(segment, visitor));
    if (boxes.isEmpty()) {
      return;
    }
    part.forEachEdge(
        boxes.get(0).getMinX(),
        boxes.get(boxes.size() - 1).getMaxX(),
        (ring, interiorLeft, x1, y1, x2, y2) -> {
          int first = firstReaching(Math.min(x1, x2));
          if (first < boxes.size() && boxes.get(first).getMinX() < Math.max(x1, x2)) {
            cutter.edge(ring, interiorLeft, x1, y1, x2, y2);
          }
        });
  }

  /** At least as many as {@link #forEachPiece} would give. */
  public long mostPieces(Part part) {
    long[] pieces = {0};
    part.forEachEdge(
        (ring, interiorLeft, x1, y1, x2, y2) ->
            pieces[0] += 1 + Math.abs(firstReaching(x2) - firstReaching(x1)));
    return pieces[0];
  }

  private void cut(Segment segment, PieceVisitor visitor) {
    for (int index = firstReaching(segment.x1());
        index < boxes.size() && boxes.get(index).getMinX() < segment.x2();
        index++) {
      double from = Math.max(segment.x1(), boxes.get(index).getMinX());
      double to = Math.min(segment.x2(), boxes.get(index).getMaxX());
      if (from < to) {
        visitor.piece(segment, from, to);
      }
    }
  }

  /** The index of the first window that does not end left of x. */
  private int firstReaching(double x) {
    int low = 0;
    for (int high = boxes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (boxes.get(middle).getMaxX() < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
