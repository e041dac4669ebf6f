package org.pointlocation.benchmark.cost;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.pointlocation.internal.storage.block.CountingBlocks;
import org.pointlocation.internal.storage.block.MemoryBlocks;
import org.pointlocation.shooting.RayShooter;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/**
 * Measures one shooter at one size n. Half of the segments are built in bulk and the others
 * inserted one by one. Space and queries are measured then, on a structure that updates have
 * shaped. Last, a little over half are deleted. Doubling and halving bring every kind of rebuild
 * into the means.
 *
 * <p>Each operation starts from a cold cache, and costs the distinct blocks that it reads and
 * writes.
 */
final class Experiment {
  private static final int QUERIES = 10_000;

  /** Queries whose answers are compared with a scan of all segments. */
  private static final int CHECKED_QUERIES = 20;

  private static final long SEED = 2;

  private final MemoryBlocks memory;
  private final CountingBlocks blocks;
  private final Random random = new Random(SEED);
  private final Map<Metric, Double> costs = new EnumMap<>(Metric.class);

  private Experiment(int blockSize) {
    memory = new MemoryBlocks(blockSize);
    blocks = new CountingBlocks(memory);
  }

  /**
   * Measures with at most {@code maxUpdates} insertions. A limit saves time, but misses rebuilds.
   */
  static Result run(Subject subject, Workload workload, int blockSize, int size, int maxUpdates) {
    Experiment experiment = new Experiment(blockSize);
    experiment.measure(subject, workload.segments(size), Math.min(size / 2, maxUpdates));
    return new Result(subject.name(), workload.label(), blockSize, size, experiment.costs);
  }

  private void measure(Subject subject, List<Segment> segments, int updates) {
    costs.put(Metric.UPDATES, (double) updates);
    int size = segments.size();
    RayShooter shooter = subject.builder().apply(blocks, segments.subList(0, size - updates));
    update(
        segments.subList(size - updates, size),
        shooter::insert,
        Metric.INSERT_READS,
        Metric.INSERT_WRITES,
        Metric.INSERT_WORST);
    double bytes = (double) memory.allocated().cardinality() * memory.blockSize();
    costs.put(Metric.BYTES_PER_SEGMENT, bytes / size);
    query(shooter, segments);
    List<Segment> doomed = new ArrayList<>(segments);
    Collections.shuffle(doomed, random);
    update(
        doomed.subList(0, updates + 1),
        segment -> require(shooter.delete(segment), "lost a segment"),
        Metric.DELETE_READS,
        Metric.DELETE_WRITES,
        Metric.DELETE_WORST);
  }

  private void update(
      List<Segment> segments, Consumer<Segment> change, Metric reads, Metric writes, Metric worst) {
    IntSummaryStatistics read = new IntSummaryStatistics();
    IntSummaryStatistics both = new IntSummaryStatistics();
    for (Segment segment : segments) {
      blocks.reset();
      change.accept(segment);
      read.accept(blocks.reads());
      both.accept(blocks.reads() + blocks.writes());
    }
    costs.put(reads, read.getAverage());
    costs.put(writes, both.getAverage() - read.getAverage());
    costs.put(worst, (double) both.getMax());
  }

  /** Shoots from just under random places on random segments, so queries go where the data is. */
  private void query(RayShooter shooter, List<Segment> segments) {
    IntSummaryStatistics reads = new IntSummaryStatistics();
    for (int i = 0; i < QUERIES; i++) {
      Segment near = segments.get(random.nextInt(segments.size()));
      double along = random.nextDouble();
      double x = near.x1() + along * (near.x2() - near.x1());
      double y = near.y1() + along * (near.y2() - near.y1()) - random.nextDouble();
      blocks.reset();
      Segment hit = shooter.shoot(x, y, Side.RIGHT).next();
      reads.accept(blocks.reads());
      if (i < CHECKED_QUERIES) {
        List<Segment> expected =
            segments.stream()
                .filter(s -> Side.RIGHT.spans(s.x1(), s.x2(), x) && s.sideOf(x, y) <= 0)
                .min(Segment::compareAlongRay)
                .stream()
                .toList();
        require(expected.equals(hit == null ? List.of() : List.of(hit)), "missed a hit");
      }
    }
    costs.put(Metric.QUERY_READS, reads.getAverage());
    costs.put(Metric.QUERY_WORST, (double) reads.getMax());
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("The shooter " + fault);
    }
  }
}
