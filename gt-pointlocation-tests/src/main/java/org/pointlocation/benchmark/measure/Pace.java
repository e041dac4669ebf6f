package org.pointlocation.benchmark.measure;

import java.time.Duration;

/**
 * How long a run dwells on each figure.
 *
 * @param iteration the length of one JMH iteration, of which all other durations are multiples
 * @param rounds the iterations of which a rate is the mean
 */
public record Pace(Duration iteration, int rounds) {
  /** The reverse of {@link #toString}. */
  static Pace parse(String text) {
    String[] fields = text.split("x", -1);
    return new Pace(Duration.ofMillis(Long.parseLong(fields[1])), Integer.parseInt(fields[0]));
  }

  Duration times(int iterations) {
    return iteration.multipliedBy(iterations);
  }

  /** The pace as a worker's argument. */
  @Override
  public String toString() {
    return rounds + "x" + iteration.toMillis();
  }
}
