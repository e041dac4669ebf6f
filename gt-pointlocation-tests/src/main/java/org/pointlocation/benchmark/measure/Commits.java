package org.pointlocation.benchmark.measure;

/** A tally of timed commits. */
final class Commits {
  private long edits;
  private long totalNanos;
  private long longestNanos;

  void add(int editCount, long nanos) {
    edits += editCount;
    totalNanos += nanos;
    longestNanos = Math.max(longestNanos, nanos);
  }

  double editsPerSecond() {
    return edits * 1e9 / totalNanos;
  }

  double longestMillis() {
    return longestNanos / 1e6;
  }
}
