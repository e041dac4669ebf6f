package org.pointlocation.benchmark.data;

import java.util.Iterator;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Thin parallel strips that rise at 45 degrees, each over a random range of x. They do not touch,
 * but a vertical line crosses a third of them and their boxes overlap so much that an R-tree is of
 * little use.
 */
public final class Strips implements Iterable<Region> {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** Strips lie one unit above each other. */
  private static final double THICKNESS = 0.75;

  /** Ends lie on a binary grid, so that sums are exact and the strips truly parallel. */
  private static final double STEPS_PER_UNIT = 1024;

  private final int count;
  private final long seed;

  public Strips(int count, long seed) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of strips must be positive, not " + count);
    }
    this.count = count;
    this.seed = seed;
  }

  @Override
  public Iterator<Region> iterator() {
    Random random = new Random(seed);
    return IntStream.range(0, count).mapToObj(number -> strip(number, random)).iterator();
  }

  private Region strip(int number, Random random) {
    double a = randomX(random);
    double b = randomX(random);
    double left = Math.min(a, b);
    double right = Math.max(a, b) + 1 / STEPS_PER_UNIT;
    Coordinate[] ring = {
      new Coordinate(left, number + left),
      new Coordinate(right, number + right),
      new Coordinate(right, number + right + THICKNESS),
      new Coordinate(left, number + left + THICKNESS),
      new Coordinate(left, number + left)
    };
    return new Region(number, "strip " + number, GEOMETRIES.createPolygon(ring));
  }

  private double randomX(Random random) {
    return Math.floor(random.nextDouble() * count * STEPS_PER_UNIT) / STEPS_PER_UNIT;
  }
}
