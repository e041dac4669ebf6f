package org.pointlocation.internal.layer.face;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.polygon.Difference;
import org.pointlocation.internal.planar.polygon.DirectedEdge;
import org.pointlocation.internal.planar.polygon.Part;
import org.pointlocation.internal.planar.polygon.PartMatching;
import org.pointlocation.internal.planar.polygon.PartSegments;
import org.pointlocation.internal.planar.polygon.RingMatching;
import org.pointlocation.shooting.Segment;

/**
 * What an edit changes of one part.
 *
 * @param existed whether the part was there before
 * @param exists whether it is there afterwards
 * @param after the part as it is afterwards, or null if it is as before and has not been read
 * @param edges the changed edges, as the cell tree needs them
 * @param segments the same change, as the sheet needs it
 */
record PartChange(
    int face,
    boolean existed,
    boolean exists,
    @Nullable Part after,
    Difference<DirectedEdge> edges,
    Difference<Segment> segments) {

  /** So many of a part's vertices take as much heap as one changed edge. */
  private static final int VERTICES_PER_EDGE = 16;

  /** Matches a feature's parts, records their faces and ring ids, and lists those that changed. */
  static List<PartChange> of(int feature, List<Part> before, List<Part> after, Homes homes) {
    int[] oldFaces = homes.faces.facesOf(feature, before.size());
    int[] newFaces = new int[after.size()];
    int[] origins = PartMatching.origins(before, after);
    BitSet kept = new BitSet();
    List<PartChange> changes = new ArrayList<>();
    for (int index = 0; index < origins.length; index++) {
      int origin = origins[index];
      if (origin == PartMatching.NEW) {
        newFaces[index] = homes.faces.newFace(feature, before.isEmpty() && index == 0);
        changes.add(between(newFaces[index], Part.ABSENT, after.get(index), homes));
        continue;
      }
      kept.set(origin);
      newFaces[index] = oldFaces[origin];
      if (!before.get(origin).sameRings(after.get(index))) {
        changes.add(between(newFaces[index], before.get(origin), after.get(index), homes));
      }
    }
    for (int old = kept.nextClearBit(0); old < oldFaces.length; old = kept.nextClearBit(old + 1)) {
      homes.faces.release(oldFaces[old]);
      changes.add(between(oldFaces[old], before.get(old), Part.ABSENT, homes));
    }
    homes.faces.replace(feature, oldFaces, newFaces);
    return changes;
  }

  private static PartChange between(int face, Part before, Part after, Homes homes) {
    boolean inCells = homes.isInCells(face);
    int[] ids = inCells ? homes.ringIds.of(face, before) : RingIds.positions(before);
    RingMatching rings = new RingMatching(before, ids, after);
    if (inCells) {
      homes.ringIds.replace(face, ids, rings.ids());
    }
    Difference<DirectedEdge> edges = rings.edges();
    return new PartChange(
        face,
        !before.isAbsent(),
        !after.isAbsent(),
        after,
        edges,
        PartSegments.differing(edges, face));
  }

  /** About the heap that this takes, in units of one changed edge. */
  long weight() {
    return 1L + edges.size() + (after == null ? 0 : after.vertexCount() / VERTICES_PER_EDGE);
  }

  /** This change followed by another of the same face. */
  PartChange then(PartChange next) {
    return new PartChange(
        face,
        existed,
        next.exists,
        next.after,
        edges.then(next.edges),
        segments.then(next.segments));
  }
}
