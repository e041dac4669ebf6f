package org.pointlocation.benchmark.measure;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The first queries of a workload, each timed alone and its answer kept.
 *
 * @param p99Micros the 99th percentile of their times, which includes one reading of the clock
 */
record Pass(Answers answers, double p99Micros) {
  /** The most queries of a pass, and so the length of a reference. */
  static final int MAX_QUERIES = 100_000;

  /** Even the slowest engine answers this many. Below a hundred, the percentile is the maximum. */
  private static final int MIN_QUERIES = 10;

  static Pass over(Workload workload, Duration limit) throws Exception {
    long[] nanos = new long[Math.min(MAX_QUERIES, workload.size())];
    Answers answers = new Answers();
    long deadline = System.nanoTime() + limit.toNanos();
    int done = 0;
    while (done < nanos.length && (done < MIN_QUERIES || System.nanoTime() - deadline < 0)) {
      IntStream.Builder found = IntStream.builder();
      long start = System.nanoTime();
      workload.query().run(done, found);
      nanos[done++] = System.nanoTime() - start;
      answers.add(found.build().map(workload.regionNumber()));
    }
    Arrays.sort(nanos, 0, done);
    return new Pass(answers, nanos[(99 * done - 1) / 100] / 1e3);
  }
}
