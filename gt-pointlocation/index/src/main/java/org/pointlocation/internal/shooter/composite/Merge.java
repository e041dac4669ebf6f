package org.pointlocation.internal.shooter.composite;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.run.Run;

/**
 * A step of the logarithmic method: a composite's tree and its newest runs become one run.
 *
 * <p>A merge is <i>due</i> when the tree would exceed its capacity or a run is half dead. It may be
 * put off until it is <i>urgent</i>, at twice the capacity or three quarters dead.
 *
 * @param firstRun the oldest run that is merged, or the number of runs if none is
 * @param segments the segments that it writes
 * @param takesInsertions whether the update's new segments are written too, because they alone
 *     would overfill the tree
 */
public record Merge(int firstRun, long segments, boolean urgent, boolean takesInsertions) {
  /** A run is merged with those after it unless it is this many times their size. */
  private static final int RUN_RATIO = 4;

  /** Whether it writes the whole composite anew. */
  public boolean isTotal() {
    return firstRun == 0;
  }

  /** The merge that is due before so many insertions, if any. */
  static @Nullable Merge due(Run[] runs, long treeSize, long treeCapacity, int insertions) {
    boolean takesInsertions = insertions > treeCapacity;
    boolean urgent = takesInsertions || treeSize + insertions > 2 * treeCapacity;
    int oldestDead = runs.length;
    for (int i = runs.length - 1; i >= 0; i--) {
      oldestDead = 2 * runs[i].size() <= runs[i].written() ? i : oldestDead;
      urgent |= 4 * runs[i].size() <= runs[i].written();
    }
    if (!urgent && oldestDead == runs.length && treeSize + insertions <= treeCapacity) {
      return null;
    }
    int first = runs.length;
    long segments = treeSize + (takesInsertions ? insertions : 0);
    while (first > oldestDead || (first > 0 && runs[first - 1].size() < RUN_RATIO * segments)) {
      segments += runs[--first].size();
    }
    return new Merge(first, segments, urgent, takesInsertions);
  }
}
