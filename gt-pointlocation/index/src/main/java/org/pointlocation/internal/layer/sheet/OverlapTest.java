package org.pointlocation.internal.layer.sheet;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.Strip;

/**
 * Tests whether a stored part overlaps the faces of a sheet within a window. It sweeps the part
 * with each face that the box index finds there, reading only their chunks above and below the
 * window. So it finds a face that is swallowed whole as surely as one whose edges are crossed. Its
 * cost depends on how many boxes meet the window, and lies outside the paper's bounds.
 */
final class OverlapTest {
  /** Faces that are between sheets, and so in nobody's way. */
  final Set<Integer> unplaced = new HashSet<>();

  private final Sheets sheets;
  private final GeometryTable geometries;
  private final BoxTree featureBoxes;
  private final Effort effort;

  OverlapTest(Sheets sheets, GeometryTable geometries, BoxTree featureBoxes, Effort effort) {
    this.sheets = sheets;
    this.geometries = geometries;
    this.featureBoxes = featureBoxes;
    this.effort = effort;
  }

  /** A place where the face, which is the part at this index, overlaps another of the sheet. */
  @Nullable Conflict conflict(int face, int index, int sheet, Envelope window) {
    Conflict[] first = new Conflict[1];
    search(
        face,
        index,
        sheet,
        window,
        unplaced::contains,
        (other, conflict) -> {
          first[0] = conflict;
          return false;
        });
    return first[0];
  }

  /**
   * Reports the faces that it overlaps, except those to skip, for as long as the visitor says so.
   */
  void search(
      int face,
      int index,
      int sheet,
      Envelope window,
      IntPredicate skip,
      BiPredicate<Integer, Conflict> visitor) {
    if (hasArea(window)) {
      int feature = sheets.faces.featureOf(face);
      featureBoxes.search(
          window,
          other -> {
            int[] otherFaces = sheets.faces.facesOf(other, 1);
            return !geometries.anyPart(
                other,
                window,
                otherIndex -> {
                  int otherFace = otherFaces[otherIndex];
                  effort.spend(1);
                  if (otherFace == face
                      || skip.test(otherFace)
                      || sheets.placements.sheetOf(otherFace) != sheet) {
                    return false;
                  }
                  Conflict conflict = overlap(feature, index, other, otherIndex, window);
                  return conflict != null && !visitor.test(otherFace, conflict);
                });
          });
    }
  }

  private @Nullable Conflict overlap(
      int feature, int index, int other, int otherIndex, Envelope window) {
    Envelope shared = geometries.partBox(other, otherIndex).intersection(window);
    if (!hasArea(shared)) {
      return null;
    }
    Envelope column =
        new Envelope(
            shared.getMinX(), shared.getMaxX(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Strip strip = new Strip(shared.getMinX(), shared.getMaxX());
    geometries.edges(feature, index, column, strip.part(0));
    geometries.edges(other, otherIndex, column, strip.part(1));
    effort.spend(strip.size());
    return strip.overlap();
  }

  private static boolean hasArea(Envelope box) {
    return box.getMinX() < box.getMaxX() && box.getMinY() < box.getMaxY();
  }
}
