package org.pointlocation.server.support;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.pointlocation.server.http.TimeLimits;

/** The time of a server's limits. It stands still unless a test lets some pass. */
public final class ManualTime implements TimeLimits.Stopwatch {
  /** The limit for each piece of an answer. */
  public static final Duration PIECE = Duration.ofMinutes(2);

  /** The limit for a whole request. */
  public static final Duration TOTAL = Duration.ofHours(1);

  private record Jump(long at, Duration length) {}

  private final List<Jump> jumps = new CopyOnWriteArrayList<>();

  /** Limits that go by this time. No connection counts as idle, since Jetty has its own clock. */
  public TimeLimits limits() {
    return new TimeLimits(Duration.ZERO, PIECE, TOTAL, this);
  }

  /** Ages all that has begun so far, and nothing that begins later. */
  public void pass(Duration length) {
    long before = System.nanoTime();
    long at = before;
    while (at == before) {
      at = System.nanoTime();
    }
    jumps.add(new Jump(at, length));
  }

  @Override
  public long nanosBetween(long from, long to) {
    return jumps.stream()
        .filter(jump -> jump.at - from > 0)
        .mapToLong(jump -> jump.length.toNanos())
        .sum();
  }
}
