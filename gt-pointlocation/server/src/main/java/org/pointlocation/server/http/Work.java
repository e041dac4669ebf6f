package org.pointlocation.server.http;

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

  /** Whence the time limit counts: the first byte of the request, or the latest piece taken. */
  private long began;

  private long lastLook;
  private int reservedKilobytes;
  private @Nullable RequestException stop;

  Work(Request request, Capacity capacity) {
    this.client = new Presence(request);
    this.capacity = capacity;
    this.began = request.getBeginNanoTime();
    this.lastLook = began;
  }

  /** Stops the request if its time is up or its client has left. It costs a look at the clock. */
  public void proceed() {
    long now = System.nanoTime();
    if (stop == null && capacity.isOverdue(began, now)) {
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
    int kilobytes = Math.min(Capacity.kilobytes(bytes), capacity.workspaceKilobytes);
    try {
      while (!capacity.workspace.tryAcquire(kilobytes, LOOK_NANOS, TimeUnit.NANOSECONDS)) {
        proceed();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop = RequestException.withStatus(HttpStatus.SERVICE_UNAVAILABLE_503, "The server stops.");
      throw stop;
    }
    reservedKilobytes = kilobytes;
  }

  /** Gives back what was reserved. */
  public void release() {
    if (reservedKilobytes > 0) {
      capacity.workspace.release(reservedKilobytes);
      reservedKilobytes = 0;
    }
  }

  /** Why the request was stopped. GeoTools' functions catch what is thrown, and throw their own. */
  @Nullable RequestException stop() {
    return stop;
  }

  /** Starts the time limit anew, so that it never ends a download that keeps moving. */
  void pieceTaken() {
    began = System.nanoTime();
    client.tookPiece(began);
  }

  boolean isOverdue() {
    return capacity.isOverdue(began, System.nanoTime());
  }

  RequestException outOfTime() {
    return RequestException.withStatus(
        HttpStatus.SERVICE_UNAVAILABLE_503,
        "The request took longer than the server's time limit of %s s. Ask for less."
            .formatted(capacity.timeLimit.toMillis() / 1000.0));
  }

  static RequestException clientGone() {
    return RequestException.withStatus(CLIENT_GONE, "The client has closed the connection.");
  }
}
