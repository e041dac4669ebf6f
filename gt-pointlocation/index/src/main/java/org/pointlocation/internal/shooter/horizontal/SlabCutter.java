package org.pointlocation.internal.shooter.horizontal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pointlocation.shooting.Segment;

/** Cuts a slab so that its children get equal shares of the endpoints that will be handed down. */
final class SlabCutter {
  /** Exact for a node just above the buckets, and within a few percent for each child elsewhere. */
  private static final int MAX_SAMPLE = 1 << 16;

  private final double start;
  private final double end;
  private final SplittableRandom random = new SplittableRandom(0);
  private double[] sample = new double[Long.SIZE];
  private long endpoints;

  SlabCutter(double start, double end) {
    this.start = start;
    this.end = end;
  }

  void add(Segment segment) {
    add(segment.x1());
    add(segment.x2());
  }

  /** Reservoir sampling. */
  private void add(double x) {
    if (x <= start || x >= end) {
      return;
    }
    long slot = endpoints < MAX_SAMPLE ? endpoints : random.nextLong(endpoints + 1);
    endpoints++;
    if (slot < MAX_SAMPLE) {
      if (slot == sample.length) {
        sample = Arrays.copyOf(sample, 2 * sample.length);
      }
      sample[(int) slot] = x;
    }
  }

  Slabs cut(HorizontalShape shape) {
    double[] sorted = Arrays.copyOf(sample, (int) Math.min(endpoints, MAX_SAMPLE));
    Arrays.sort(sorted);
    int perBucket = shape.leafCapacity() * 3 / 4;
    double[] cuts = quantiles(sorted, (int) Math.min(MAX_SAMPLE, endpoints / perBucket + 1));
    if (cuts.length >= shape.fanOut()) {
      // The children will be nodes. Each should have enough buckets to be worth its own blocks.
      int children = cuts.length / (shape.fanOut() / 4);
      cuts = quantiles(sorted, Math.min(shape.fanOut(), children));
    }
    DoubleStream.Builder bounds = DoubleStream.builder().add(start);
    Arrays.stream(cuts).forEach(bounds);
    return new Slabs(bounds.add(end).build().toArray());
  }

  private static double[] quantiles(double[] sorted, int parts) {
    return IntStream.range(1, parts)
        .mapToDouble(part -> sorted[(int) ((long) part * sorted.length / parts)])
        .distinct()
        .toArray();
  }
}
