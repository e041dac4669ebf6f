package org.pointlocation.benchmark.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A tally of timed commits. */
public final class Commits {
  private final List<Long> nanos = new ArrayList<>();
  private long edits;

  void add(int editCount, long commitNanos) {
    edits += editCount;
    nanos.add(commitNanos);
  }

  public int count() {
    return nanos.size();
  }

  public double editsPerSecond() {
    return edits * 1e9 / nanos.stream().mapToLong(Long::longValue).sum();
  }

  public double longestMillis() {
    return millis(1);
  }

  /** The place of the longest commit, from 1. */
  public int longest() {
    return nanos.indexOf(Collections.max(nanos)) + 1;
  }

  /** The time within which a share of the commits ended. */
  public double millis(double share) {
    int rank = Math.max(1, (int) Math.ceil(share * count()));
    return nanos.stream().sorted().skip(rank - 1).findFirst().orElseThrow() / 1e6;
  }
}
