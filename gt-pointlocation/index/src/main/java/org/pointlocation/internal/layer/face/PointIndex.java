package org.pointlocation.internal.layer.face;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.planar.distance.Frontier;
import org.pointlocation.internal.planar.distance.Ruler;
import org.pointlocation.internal.storage.block.BlockStructure;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Flaw;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;

/** Tells which features of a layer hold a point, exactly. Threads may share it. */
public sealed interface PointIndex extends BlockStructure permits FaceIndex, Format1Index {
  /** Receives flaws by feature number. */
  @FunctionalInterface
  interface FlawVisitor {
    void flaw(int feature, Flaw.Kind kind, double x, double y);
  }

  /** The first feature that holds the point under {@link Boundary#ONE}, or {@code NO_FEATURE}. */
  int locate(double x, double y);

  /** Every feature that holds the point under a rule, in ascending order. */
  int[] locateAll(double x, double y, Boundary rule);

  /** {@link #locate(double, double)} for each point. */
  default int[] locate(double[] xs, double[] ys) {
    return IntStream.range(0, xs.length).map(i -> locate(xs[i], ys[i])).toArray();
  }

  /** {@link #locateAll(double, double, Boundary)} for each point. */
  default int[][] locateAll(double[] xs, double[] ys, Boundary rule) {
    int[][] features = new int[xs.length][];
    Arrays.setAll(features, i -> locateAll(xs[i], ys[i], rule));
    return features;
  }

  /**
   * Searches the cell tree for the nearest edge, whose owner is its feature.
   *
   * @return the finished search, or null unless the cell tree has all of the layer's edges
   */
  default @Nullable Frontier nearestInCells(Ruler ruler, double limit) {
    return null;
  }

  IndexInfo info();

  IndexShares shares();

  /** Reports each invalid part, and each valid part that overlaps another valid one. */
  void forEachFlaw(FlawVisitor visitor);
}
