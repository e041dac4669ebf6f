package org.pointlocation.internal.layer.face;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlocation.internal.layer.cell.RingEdge;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * The ids that the cell tree knows a face's rings by. They are the rings' positions until holes
 * come or go, and only then is a list stored. So removing one lake of thousands renames no other.
 */
record RingIds(IntLists lists) {
  static int[] positions(Part part) {
    int[] ids = new int[part.ringCount()];
    Arrays.setAll(ids, ring -> ring);
    return ids;
  }

  int[] of(int face, Part part) {
    int[] ids = lists.get(face);
    return ids == null ? positions(part) : ids;
  }

  void replace(int face, int[] before, int[] after) {
    if (Arrays.equals(before, after)) {
      return;
    }
    if (IntStream.range(0, after.length).allMatch(ring -> after[ring] == ring)) {
      forget(face);
    } else {
      lists.put(face, after);
    }
  }

  void forget(int face) {
    if (lists.tree().contains(face)) {
      lists.tree().remove(face);
    }
  }

  /** Lists all edges of a face as the cell tree has them. */
  void listEdges(int face, Part part, List<RingEdge> edges) {
    int[] ids = of(face, part);
    part.forEachEdge(
        (ring, interiorLeft, x1, y1, x2, y2) ->
            edges.add(new RingEdge(RingEdge.ring(face, ids[ring]), x1, y1, x2, y2)));
  }
}
