package org.pointlocation.internal.planar.polygon;

import static org.pointlocation.internal.planar.polygon.SegmentPairs.compare;
import static org.pointlocation.internal.planar.polygon.SegmentPairs.cross;

import java.util.ArrayList;
import java.util.List;
import org.pointlocation.shooting.Segment;

/**
 * Proves, from the changed segments alone, that an edit takes area from a valid part and adds none.
 * Such an edit cannot make the part overlap another. Of the two neighbours along a border that
 * moves, one is usually edited like that.
 *
 * <p>Going up a vertical line, the new part gains on the old at each added bottom edge and each
 * removed top edge, and loses at the other changed segments. It has area that the old one lacks
 * exactly where the gains so far outnumber the losses.
 */
public final class Shrinkage {
  /** The proof takes cubic time, so larger edits are not tried. */
  private static final int MOST_SEGMENTS = 16;

  /** A changed segment, and 1 if the new part gains on the old there or else -1. */
  private record Step(Segment segment, int gain) {
    boolean spansRightOf(double x) {
      return segment.x1() <= x && x < segment.x2();
    }
  }

  private Shrinkage() {}

  /** True only if a part lies within what it was. It must be valid before and after the change. */
  public static boolean isProved(Difference<Segment> change) {
    if (change.size() > MOST_SEGMENTS || hasCrossing(change)) {
      return false;
    }
    List<Step> steps = new ArrayList<>();
    change.added().forEach(added -> steps.add(new Step(added, added.interiorBelow() ? -1 : 1)));
    change.removed().forEach(gone -> steps.add(new Step(gone, gone.interiorBelow() ? 1 : -1)));
    for (Step step : steps) {
      if (gainsRightOf(step.segment.x1(), steps) || gainsRightOf(step.segment.x2(), steps)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasCrossing(Difference<Segment> change) {
    for (Segment added : change.added()) {
      for (Segment removed : change.removed()) {
        if (cross(added, removed)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Segments that do not cross keep their order from one end of a segment to the next. */
  private static boolean gainsRightOf(double x, List<Step> steps) {
    for (Step top : steps) {
      if (top.gain < 0 || !top.spansRightOf(x)) {
        continue;
      }
      int gain = 0;
      for (Step step : steps) {
        gain += step.spansRightOf(x) && compare(step.segment, top.segment) <= 0 ? step.gain : 0;
      }
      if (gain > 0) {
        return true;
      }
    }
    return false;
  }
}
