package org.pointlocation.cli.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.text.Table.Row;
import org.pointlocation.server.lookup.LayerLookup;
import org.pointlocation.server.lookup.Match;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Locator;

/**
 * Takes a chunk of points to each layer's coordinates, looks them up, and tallies the outcome. It
 * is the way of all points in {@code locate} and {@code count}. Threads may share it.
 */
public final class PointMatcher {
  /** The misses of a chunk that are tried again with x and y swapped. */
  private static final int SWAP_SAMPLE = 32;

  /** Takes the points of a chunk in their order. */
  interface Visitor {
    /** Takes a point's index, and its matches in each layer: none, if it is unusable. */
    void point(int index, List<List<Match>> matches);
  }

  final Question question;
  final List<LayerLookup> layers;
  final boolean withStatistics;

  /** One for each layer. */
  private final List<Placement> toLayers;

  PointMatcher(
      Question question,
      List<LayerLookup> layers,
      List<Placement> toLayers,
      boolean withStatistics) {
    this.question = question;
    this.layers = layers;
    this.toLayers = toLayers;
    this.withStatistics = withStatistics;
  }

  /** Matches the points of some rows, and tallies those without usable coordinates as faults. */
  Tally match(PointTable table, List<Row> rows, Visitor visitor) {
    Chunk chunk = new Chunk(rows.size());
    for (int index = 0; index < rows.size(); index++) {
      try {
        chunk.place(index, table.point(rows.get(index)));
      } catch (InputException e) {
        chunk.tally.countFault(table.place(rows.get(index)) + ": " + e.getMessage());
      }
    }
    return chunk.match(visitor);
  }

  /**
   * Matches one point.
   *
   * @throws InputException if it has no place in any layer
   */
  Tally match(double[] point, Visitor visitor) {
    Chunk chunk = new Chunk(1);
    chunk.place(0, point);
    return chunk.match(visitor);
  }

  private final class Chunk {
    private final Tally tally = new Tally();

    /** The points as they were given; null for unusable ones. */
    private final double[] @Nullable [] given;

    /** For each layer, the points in its coordinates; NaN for those that have no place there. */
    private final double[][] xs;

    private final double[][] ys;

    Chunk(int size) {
      given = new double[size][];
      xs = new double[layers.size()][size];
      ys = new double[layers.size()][size];
      for (double[] ofLayer : xs) {
        Arrays.fill(ofLayer, Double.NaN);
      }
    }

    void place(int index, double[] point) {
      int failures = 0;
      for (int layer = 0; layer < xs.length; layer++) {
        try {
          double[] stored = toLayers.get(layer).place(point, tally);
          xs[layer][index] = stored[0];
          ys[layer][index] = stored[1];
        } catch (InputException outsideProjection) {
          if (++failures == xs.length) {
            trySwapped(point);
            throw outsideProjection;
          }
        }
      }
      given[index] = point;
      tally.countMisfit(toLayers.get(0).misfit(point));
    }

    Tally match(Visitor visitor) {
      List<IntFunction<List<Match>>> found = new ArrayList<>();
      for (int layer = 0; layer < xs.length; layer++) {
        found.add(layers.get(layer).find(xs[layer], ys[layer]));
      }
      for (int index = 0; index < given.length; index++) {
        List<List<Match>> matches = new ArrayList<>(xs.length);
        double least = Double.NaN;
        for (IntFunction<List<Match>> ofLayer : found) {
          List<Match> here = ofLayer.apply(index);
          matches.add(here);
          if (!here.isEmpty() && (Double.isNaN(least) || here.get(0).distance() < least)) {
            least = here.get(0).distance();
          }
        }
        double[] point = given[index];
        if (point != null) {
          tally.countPoint(least, withStatistics ? blocksTouched(index) : 0);
          if (Double.isNaN(least)) {
            trySwapped(point);
          }
        }
        visitor.point(index, matches);
      }
      return tally;
    }

    private int blocksTouched(int index) {
      int blocks = 0;
      for (int layer = 0; layer < xs.length; layer++) {
        Locator locator = layers.get(layer).locator();
        blocks += locator.blocksTouched(xs[layer][index], ys[layer][index], question.rule());
      }
      return blocks;
    }

    private void trySwapped(double[] point) {
      if (tally.swapsTried() < SWAP_SAMPLE) {
        double[] swapped;
        try {
          swapped = toLayers.get(0).place(new double[] {point[1], point[0]}, null);
        } catch (InputException outsideProjection) {
          tally.countSwap(false);
          return;
        }
        tally.countSwap(layers.get(0).holds(swapped[0], swapped[1]));
      }
    }
  }
}
