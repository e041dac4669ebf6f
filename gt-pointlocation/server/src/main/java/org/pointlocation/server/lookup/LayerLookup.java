package org.pointlocation.server.lookup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Distance;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;
import org.pointlocation.store.Nearby;

/** Puts a {@link Question} to one layer, a chunk of points at a time. Threads may share it. */
public final class LayerLookup {
  private static final double MILLIMETRES = 1000;

  private final Locator locator;
  private final Question question;
  private final IntPredicate eligible;
  private final double reach;

  /**
   * Prepares the lookups among the features that pass a test.
   *
   * @throws IllegalArgumentException if the question's distance does not suit the layer
   */
  public LayerLookup(Locator locator, Question question, IntPredicate eligible) {
    this.locator = locator;
    this.question = question;
    this.eligible = eligible;
    Distance distance = question.reach();
    this.reach = distance == null ? 0 : distance.on(locator);
  }

  /** The layer. */
  public Locator locator() {
    return locator;
  }

  /** The features that can match, ascending. */
  public int[] features() {
    return Arrays.stream(locator.features()).filter(eligible).toArray();
  }

  /** Whether a feature that can match holds a point. */
  public boolean holds(double x, double y) {
    return Arrays.stream(locator.locateAll(x, y, question.rule())).anyMatch(eligible);
  }

  /**
   * Looks up a chunk of points in the layer's coordinates. One that is NaN has no match.
   *
   * @return the matches of each point by its index. Distances are measured only when a point is
   *     asked for, since a large one can give each point the whole layer.
   */
  public IntFunction<List<Match>> find(double[] xs, double[] ys) {
    if (question.within() != null) {
      return point -> within(xs[point], ys[point]);
    }
    int[][] holders = locator.locateAll(xs, ys, question.rule());
    return point -> holdersOrNearest(holders[point], xs[point], ys[point]);
  }

  private List<Match> within(double x, double y) {
    return locator.within(x, y, reach, eligible).stream()
        .map(near -> match(near.feature(), near.distance(), x, y))
        .toList();
  }

  private List<Match> holdersOrNearest(int[] holders, double x, double y) {
    List<Match> matches = eligibleOf(holders, x, y);
    if (matches.isEmpty()) {
      matches = endingAt(x, y);
    }
    if (matches.isEmpty() && question.nearest() != null) {
      Nearby near = locator.nearest(x, y, reach, eligible);
      return near == null ? matches : List.of(match(near.feature(), near.distance(), x, y));
    }
    return matches;
  }

  /** The polygons that hold a point at an upper end of the coordinates, once it is just inside. */
  private List<Match> endingAt(double x, double y) {
    double insideX = inside(x, locator.isNorthFirst());
    double insideY = inside(y, !locator.isNorthFirst());
    boolean applies =
        (insideX < x || insideY < y)
            && (question.coversEnds() || question.nearest() != null)
            && question.rule() == Boundary.ONE
            && locator.measure() == Measure.GEODESIC;
    return applies
        ? eligibleOf(locator.locateAll(insideX, insideY, Boundary.ONE), x, y)
        : List.of();
  }

  private static double inside(double degrees, boolean isLatitude) {
    boolean atEnd = isLatitude ? degrees == 90 : degrees == 180 || degrees == 360;
    return atEnd ? Math.nextDown(degrees) : degrees;
  }

  private List<Match> eligibleOf(int[] holders, double x, double y) {
    if (holders.length == 1) {
      return eligible.test(holders[0]) ? List.of(match(holders[0], 0, x, y)) : List.of();
    }
    List<Match> matches = new ArrayList<>(holders.length);
    for (int feature : holders) {
      if (eligible.test(feature)) {
        matches.add(match(feature, 0, x, y));
      }
    }
    return matches;
  }

  private Match match(int feature, double distance, double x, double y) {
    double border = Double.NaN;
    if (question.borderDistance()) {
      border = rounded(distance > 0 ? distance : locator.borderDistance(feature, x, y));
    }
    return new Match(feature, rounded(distance), border);
  }

  private double rounded(double distance) {
    return distance > 0 && locator.measure() != Measure.LAYER_UNITS
        ? Math.rint(distance * MILLIMETRES) / MILLIMETRES
        : distance;
  }
}
