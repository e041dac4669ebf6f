package org.pointlocation.server.http;

import java.time.Duration;

/**
 * How long the server bears with a request or a connection. A limit of zero is none.
 *
 * @param idle the most time in which a connection moves no byte, unless its request computes
 * @param eachPiece the most time from a request's first byte until its client has taken the first
 *     piece of the answer, and then for each further piece
 * @param inAll the time from a request's first byte after which no more of its answer is made
 * @param stopwatch measures the last two
 */
public record TimeLimits(Duration idle, Duration eachPiece, Duration inAll, Stopwatch stopwatch) {
  /** Limits under which a download that keeps moving may take any time. */
  public static final TimeLimits DEFAULTS =
      new TimeLimits(
          Duration.ofSeconds(30), Duration.ofMinutes(2), Duration.ZERO, (from, to) -> to - from);

  /** Tells how much time has passed. Tests put in one that they move by hand. */
  public interface Stopwatch {
    /** The time between two readings of {@link System#nanoTime}. */
    long nanosBetween(long from, long to);
  }

  /** The same with other limits on requests. */
  public TimeLimits with(Duration eachPiece, Duration inAll) {
    return new TimeLimits(idle, eachPiece, inAll, stopwatch);
  }

  /** Whether a piece that was begun at this {@link System#nanoTime} has had its time by now. */
  boolean isPieceOverdue(long began, long now) {
    return isOver(eachPiece, began, now);
  }

  /** The same for a whole request. */
  boolean isRequestOverdue(long began, long now) {
    return isOver(inAll, began, now);
  }

  private boolean isOver(Duration limit, long began, long now) {
    return !limit.isZero() && stopwatch.nanosBetween(began, now) > limit.toNanos();
  }
}
