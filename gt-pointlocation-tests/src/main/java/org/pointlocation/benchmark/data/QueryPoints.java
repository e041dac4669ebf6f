package org.pointlocation.benchmark.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/** Seeded points to look up, in random order. */
public final class QueryPoints {
  /** x and y by turns. */
  private final double[] ordinates;

  QueryPoints(double[] ordinates) {
    this.ordinates = ordinates;
  }

  /** Points spread evenly over a box. */
  public static QueryPoints uniform(Envelope extent, int count, long seed) {
    return draw(count, seed, random -> extent);
  }

  /**
   * Points that crowd where features do: each lies in the box of the main part of a random feature.
   */
  public static QueryPoints clustered(List<Region> regions, int count, long seed) {
    List<Envelope> boxes =
        regions.stream().map(region -> region.mainPart().getEnvelopeInternal()).toList();
    return draw(count, seed, random -> boxes.get(random.nextInt(boxes.size())));
  }

  /**
   * Points beside borders, which no grid answers: each is a random point of a random edge, moved by
   * a normal deviate in x and in y.
   */
  public static QueryPoints nearBorders(
      List<Region> regions, double deviation, int count, long seed) {
    List<Coordinate[]> rings = new ArrayList<>();
    for (Region region : regions) {
      for (Polygon part : region.parts()) {
        rings.add(part.getExteriorRing().getCoordinates());
        for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
          rings.add(part.getInteriorRingN(hole).getCoordinates());
        }
      }
    }
    rings.removeIf(ring -> ring.length == 0);
    int[] ends = rings.stream().mapToInt(ring -> ring.length - 1).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    Random random = new Random(seed);
    double[] ordinates = new double[2 * count];
    for (int index = 0; index < count; index++) {
      int edge = random.nextInt(ends[ends.length - 1]);
      int found = Arrays.binarySearch(ends, edge + 1);
      int holder = found < 0 ? -found - 1 : found;
      Coordinate[] ring = rings.get(holder);
      int end = ring.length - (ends[holder] - edge);
      Coordinate point = new LineSegment(ring[end - 1], ring[end]).pointAlong(random.nextDouble());
      ordinates[2 * index] = random.nextGaussian(point.x, deviation);
      ordinates[2 * index + 1] = random.nextGaussian(point.y, deviation);
    }
    return new QueryPoints(ordinates);
  }

  private static QueryPoints draw(int count, long seed, Function<Random, Envelope> source) {
    Random random = new Random(seed);
    double[] ordinates = new double[2 * count];
    for (int index = 0; index < count; index++) {
      Envelope box = source.apply(random);
      ordinates[2 * index] = box.getMinX() + random.nextDouble() * box.getWidth();
      ordinates[2 * index + 1] = box.getMinY() + random.nextDouble() * box.getHeight();
    }
    return new QueryPoints(ordinates);
  }

  /**
   * Squares around the first points, each just large enough to meet the boxes of {@code features}
   * regions. Each is given as two successive points, its opposite corners.
   */
  public QueryPoints squares(int count, List<Region> regions, int features) {
    List<Envelope> boxes =
        regions.stream().map(region -> region.geometry().getEnvelopeInternal()).toList();
    double[] corners = new double[4 * count];
    for (int index = 0; index < count; index++) {
      double x = x(index);
      double y = y(index);
      PriorityQueue<Double> nearest = new PriorityQueue<>(Comparator.reverseOrder());
      for (Envelope box : boxes) {
        double acrossX = Math.max(box.getMinX() - x, x - box.getMaxX());
        double distance = Math.max(acrossX, Math.max(box.getMinY() - y, y - box.getMaxY()));
        if (nearest.size() < features) {
          nearest.add(distance);
        } else if (distance < nearest.element()) {
          nearest.remove();
          nearest.add(distance);
        }
      }
      double radius = Math.max(0, nearest.element());
      System.arraycopy(
          new double[] {x - radius, y - radius, x + radius, y + radius}, 0, corners, 4 * index, 4);
    }
    return new QueryPoints(corners);
  }

  /** The points whose x and y pass a test. */
  public QueryPoints filter(BiPredicate<Double, Double> test) {
    return new QueryPoints(
        IntStream.range(0, size())
            .filter(index -> test.test(x(index), y(index)))
            .boxed()
            .flatMapToDouble(index -> DoubleStream.of(x(index), y(index)))
            .toArray());
  }

  /** One of the {@link #squares}. */
  public Envelope square(int index) {
    return new Envelope(x(2 * index), x(2 * index + 1), y(2 * index), y(2 * index + 1));
  }

  public int size() {
    return ordinates.length / 2;
  }

  public double x(int index) {
    return ordinates[2 * index];
  }

  public double y(int index) {
    return ordinates[2 * index + 1];
  }
}
