package org.pointlocation.server.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that one request spends. Code that may run long calls {@link #proceed} often,
 * and code that needs much memory calls {@link #reserve} first. Both stop the request by throwing a
 * {@link RequestException}. One thread at a time uses it.
 */
public final class Work {
  /** The status under which a request counts whose client has left, as in nginx. */
  static final int CLIENT_GONE = 499;

  /** How often a busy request looks at its connection. Most end before they look once. */
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** Smaller needs are not counted: all costly requests together have 12 MB of them at most. */
  private static final long SMALL_BYTES = 256 * 1024;

  final Presence client;
  private final Capacity capacity;

  /** The {@link System#nanoTime} of the request's first byte. */
  private final long began;

  /** The same, until the client takes a piece; then when it took the latest. */
  private long pieceBegan;

  private long lastLook;
  private int reservedKilobytes;
  private @Nullable RequestException stop;

  Work(Request request, Capacity capacity) {
    this.client = new Presence(request);
    this.capacity = capacity;
    this.began = request.getBeginNanoTime();
    this.pieceBegan = began;
    this.lastLook = began;
  }

  /** Stops the request if its time is up or its client has left. It costs a look at the clock. */
  public void proceed() {
    long now = System.nanoTime();
    if (stop == null && isOverdue(now)) {
      stop = outOfTime();
    } else if (stop == null && now - lastLook > LOOK_NANOS) {
      lastLook = now;
      stop = client.hasLeft() ? clientGone() : null;
    }
    if (stop != null) {
      throw stop;
    }
  }

  /**
   * Waits until this much of the heap is free, and keeps it until the next call or until the
   * request next leaves its thread. What was reserved before is given back first, so that no two
   * requests can wait for each other.
   *
   * @param purpose what needs the memory, as the subject of a sentence
   */
  public void reserve(long bytes, String purpose) {
    release();
    if (bytes <= SMALL_BYTES) {
      return;
    }
    if (bytes > capacity.largestNeedBytes) {
      stop =
          RequestException.withStatus(
              HttpStatus.INTERNAL_SERVER_ERROR_500,
              purpose + " needs more memory than the server has. Start it with a larger -Xmx.");
      throw stop;
    }
    try {
      reservedKilobytes =
          capacity.workspace.take(Capacity.kilobytes(bytes), LOOK_NANOS, this::proceed);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop = RequestException.withStatus(HttpStatus.SERVICE_UNAVAILABLE_503, "The server stops.");
      throw stop;
    }
  }

  /** Gives back what was reserved. */
  public void release() {
    if (reservedKilobytes > 0) {
      capacity.workspace.giveBack(reservedKilobytes);
      reservedKilobytes = 0;
    }
  }

  /** Why the request was stopped. GeoTools' functions catch what is thrown, and throw their own. */
  @Nullable RequestException stop() {
    return stop;
  }

  /** Starts the time for the next piece. */
  void pieceTaken() {
    pieceBegan = System.nanoTime();
    client.tookPiece();
  }

  boolean isOverdue() {
    return isOverdue(System.nanoTime());
  }

  private boolean isOverdue(long now) {
    return capacity.timeLimits.isPieceOverdue(pieceBegan, now)
        || capacity.timeLimits.isRequestOverdue(began, now);
  }

  RequestException outOfTime() {
    TimeLimits limits = capacity.timeLimits;
    Duration limit =
        limits.isRequestOverdue(began, System.nanoTime()) ? limits.inAll() : limits.eachPiece();
    return RequestException.withStatus(
        HttpStatus.SERVICE_UNAVAILABLE_503,
        "The request took longer than the server's time limit of %s s. Ask for less."
            .formatted(limit.toMillis() / 1000.0));
  }

  static RequestException clientGone() {
    return RequestException.withStatus(CLIENT_GONE, "The client has closed the connection.");
  }
}
