package org.pointlocation.internal.layer.face;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.conflict.Conflict;
import org.pointlocation.internal.planar.conflict.Strip;
import org.pointlocation.store.Flaw;

/**
 * Works out a layer's flaws when they are asked for, each part's once. It is first told what is
 * known already. Two parts can only overlap if one is a suspect, which is to say not on the sheet,
 * so each suspect is then swept with the parts whose boxes meet its own.
 */
final class FlawSearch {
  private final FaceTable faces;
  private final GeometryTable table;
  private final BoxTree boxes;
  private final IntPredicate suspect;
  private final PointIndex.FlawVisitor visitor;
  private final FaceLists lists;
  private final BitSet invalid = new BitSet();
  private final BitSet overlapping = new BitSet();

  FlawSearch(
      FaceTable faces,
      LayerGeometry geometry,
      IntPredicate suspect,
      PointIndex.FlawVisitor visitor) {
    this.faces = faces;
    this.table = geometry.table();
    this.boxes = geometry.boxes();
    this.suspect = suspect;
    this.visitor = visitor;
    this.lists = new FaceLists(faces);
  }

  /** Reports an invalid part. All must be reported before any overlap. */
  void invalid(int face, Conflict place) {
    invalid.set(face);
    visitor.flaw(faces.featureOf(face), Flaw.Kind.INVALID, place.x(), place.y());
  }

  /** Reports two parts that overlap, unless either is invalid. */
  void overlap(int face, int other, Conflict place) {
    for (int each : new int[] {face, other}) {
      if (!invalid.get(face) && !invalid.get(other) && !overlapping.get(each)) {
        overlapping.set(each);
        visitor.flaw(faces.featureOf(each), Flaw.Kind.OVERLAP, place.x(), place.y());
      }
    }
  }

  /** Finds what overlaps the suspects among a feature's parts. */
  void searchAround(int feature) {
    int[] numbers = faces.facesOf(feature, table.partCount(feature));
    for (int index = 0; index < numbers.length; index++) {
      if (!invalid.get(numbers[index]) && suspect.test(numbers[index])) {
        searchAround(new StoredPart(feature, index, numbers[index]));
      }
    }
  }

  private void searchAround(StoredPart part) {
    Envelope box = table.partBox(part.feature(), part.index());
    if (hasArea(box)) {
      boxes.search(
          box,
          feature ->
              !table.anyPart(
                  feature,
                  box,
                  index -> {
                    compare(
                        part, box, new StoredPart(feature, index, lists.faceOf(feature, index)));
                    return false;
                  }));
    }
  }

  private void compare(StoredPart part, Envelope box, StoredPart other) {
    boolean known = overlapping.get(part.face()) && overlapping.get(other.face());
    // Two suspects find each other, and the one with the lower number makes the test.
    if (known
        || invalid.get(other.face())
        || (other.face() <= part.face() && suspect.test(other.face()))) {
      return;
    }
    Envelope shared = table.partBox(other.feature(), other.index()).intersection(box);
    if (!hasArea(shared)) {
      return;
    }
    Envelope column =
        new Envelope(
            shared.getMinX(), shared.getMaxX(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Strip strip = new Strip(shared.getMinX(), shared.getMaxX());
    table.edges(part.feature(), part.index(), column, strip.part(0));
    table.edges(other.feature(), other.index(), column, strip.part(1));
    Conflict place = strip.overlap();
    if (place != null) {
      overlap(part.face(), other.face(), place);
    }
  }

  private static boolean hasArea(Envelope box) {
    return box.getMinX() < box.getMaxX() && box.getMinY() < box.getMaxY();
  }
}
