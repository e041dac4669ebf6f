package org.pointlocation.benchmark.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.pointlocation.shooting.Segment;

/**
 * A made-up land cover raster, polygonised: a face is a patch of cells of one class that are joined
 * by their sides. Classes are bands of a smooth random surface, with specks of noise.
 */
final class Raster {
  private static final int CLASSES = 5;

  /** The cells between two random heights of the surface. */
  private static final int GRAIN = 16;

  private static final double SPECKS = 0.02;

  /** A little above the measured 6.6, so that a square raster has enough segments. */
  private static final double CELLS_PER_SEGMENT = 7;

  private final int side;

  /** For each cell an earlier cell of its patch, or itself if it is the first. */
  private final int[] patches;

  private Raster(int side, long seed) {
    this.side = side;
    this.patches = new int[side * side];
    byte[] classes = classify(side, new SplittableRandom(seed));
    for (int cell = 0; cell < patches.length; cell++) {
      patches[cell] = cell;
      if (cell % side > 0 && classes[cell - 1] == classes[cell]) {
        join(cell - 1, cell);
      }
      if (cell >= side && classes[cell - side] == classes[cell]) {
        join(cell - side, cell);
      }
    }
  }

  /** So many horizontal sides of faces, from the lowest row up, of a raster just large enough. */
  static List<Segment> segments(int count, long seed) {
    for (int side = 1 + (int) Math.sqrt(count * CELLS_PER_SEGMENT); ; side += GRAIN) {
      Raster raster = new Raster(side, seed);
      List<Segment> segments = new ArrayList<>();
      for (int y = 0; y <= side && segments.size() < count; y++) {
        raster.addSides(y, true, segments);
        raster.addSides(y, false, segments);
      }
      if (segments.size() >= count) {
        segments.subList(count, segments.size()).clear();
        return segments;
      }
    }
  }

  private static byte[] classify(int side, SplittableRandom random) {
    int knots = side / GRAIN + 2;
    double[] heights = random.doubles((long) knots * knots).toArray();
    byte[] classes = new byte[side * side];
    for (int cell = 0; cell < classes.length; cell++) {
      int x = cell % side;
      int y = cell / side;
      int knot = y / GRAIN * knots + x / GRAIN;
      double lower = blend(heights[knot], heights[knot + 1], x);
      double upper = blend(heights[knot + knots], heights[knot + knots + 1], x);
      double height = random.nextDouble() < SPECKS ? random.nextDouble() : blend(lower, upper, y);
      classes[cell] = (byte) (height * CLASSES);
    }
    return classes;
  }

  private static double blend(double from, double to, int cell) {
    return from + (to - from) * (cell % GRAIN) / GRAIN;
  }

  /** Adds the top or the bottom sides that lie on one line, each as long as it can be. */
  private void addSides(int y, boolean top, List<Segment> segments) {
    int start = 0;
    for (int x = 1; x <= side; x++) {
      int face = bounded(start, y, top);
      if (x == side || bounded(x, y, top) != face) {
        if (face >= 0) {
          segments.add(new Segment(start, y, x, y, face, top));
        }
        start = x;
      }
    }
  }

  /** The face whose top or bottom runs along a cell's lower side, or -1. */
  private int bounded(int x, int y, boolean top) {
    int below = y > 0 ? patch((y - 1) * side + x) : -1;
    int above = y < side ? patch(y * side + x) : -1;
    if (below == above) {
      return -1;
    }
    return top ? below : above;
  }

  private int patch(int cell) {
    int first = cell;
    while (patches[first] != first) {
      patches[first] = patches[patches[first]];
      first = patches[first];
    }
    return first;
  }

  private void join(int a, int b) {
    int first = patch(a);
    int second = patch(b);
    patches[Math.max(first, second)] = Math.min(first, second);
  }
}
