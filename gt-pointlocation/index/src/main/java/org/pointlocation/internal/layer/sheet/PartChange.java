package org.pointlocation.internal.layer.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * A part before and after an edit. A part that is new, or gone, is {@link #ABSENT} on the other
 * side.
 *
 * @param index the part's position in its feature afterwards
 */
record PartChange(int face, int index, Part before, Part after, EdgeDifference difference) {
  static final Part ABSENT = new Part();

  PartChange(int face, int index, Part before, Part after) {
    this(face, index, before, after, new EdgeDifference(before, after, face));
  }

  /**
   * Matches a feature's parts, and records their faces. Unchanged parts are listed if they moved.
   */
  static List<PartChange> of(int feature, List<Part> before, List<Part> after, FaceTable faces) {
    int[] oldFaces = faces.facesOf(feature, before.size());
    int[] newFaces = new int[after.size()];
    int[] origins = PartMatching.origins(before, after);
    BitSet kept = new BitSet();
    List<PartChange> changes = new ArrayList<>();
    for (int index = 0; index < origins.length; index++) {
      int origin = origins[index];
      if (origin == PartMatching.NEW) {
        newFaces[index] = faces.newFace(feature, before.isEmpty() && index == 0);
        changes.add(new PartChange(newFaces[index], index, ABSENT, after.get(index)));
        continue;
      }
      kept.set(origin);
      newFaces[index] = oldFaces[origin];
      if (origin != index || !before.get(origin).sameRings(after.get(index))) {
        changes.add(new PartChange(newFaces[index], index, before.get(origin), after.get(index)));
      }
    }
    for (int old = kept.nextClearBit(0); old < oldFaces.length; old = kept.nextClearBit(old + 1)) {
      faces.release(oldFaces[old]);
      changes.add(new PartChange(oldFaces[old], old, before.get(old), ABSENT));
    }
    faces.replace(feature, oldFaces, newFaces);
    return changes;
  }

  /** How many of a feature's segments an edit keeps. */
  static long keptSegments(List<Part> before, List<Part> after) {
    if (before.isEmpty() || after.isEmpty()) {
      return 0;
    }
    int[] origins = PartMatching.origins(before, after);
    long kept = 0;
    for (int index = 0; index < origins.length; index++) {
      if (origins[index] != PartMatching.NEW) {
        Part part = after.get(index);
        kept +=
            PartSegments.count(part)
                - new EdgeDifference(before.get(origins[index]), part, 0).added.size();
      }
    }
    return kept;
  }
}
