package org.pointlocation.benchmark.measure;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JMH benchmark behind every rate of lookups and queries. JMH does not fork, because each
 * engine already has a JVM of its own, in which its index is built only once.
 */
@State(Scope.Thread)
public class Rates implements IntConsumer {

  /** How {@link #measure} hands the workload to the instances that JMH makes. */
  private static volatile @Nullable Workload current;

  private final Workload workload = Objects.requireNonNull(current);
  private int index;
  private int sum;

  /** Queries a second, summed over the threads, in one iteration. */
  static double measure(Workload workload, int threads, Duration iteration) throws RunnerException {
    current = workload;

    Options options =
        new OptionsBuilder()
            .include(Rates.class.getName())
            .forks(0)
            .threads(threads)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(iteration.toMillis()))
            .timeUnit(TimeUnit.SECONDS)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getScore();
  }

  /**
   * Starts each thread anywhere, so that a slow engine does not meet the same few queries again.
   */
  @Setup
  public void start() {
    index = ThreadLocalRandom.current().nextInt(workload.size());
  }

  @Benchmark
  public int query() throws Exception {
    index = index + 1 == workload.size() ? 0 : index + 1;
    workload.query().run(index, this);
    return sum;
  }

  @Override
  public void accept(int found) {
    sum += found;
  }
}
