package org.pointlocation.server.http;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Enforces the time limit on requests that wait for their clients, as {@link Work} does on those
 * that compute. A client that sends or reads a byte now and then is never idle, so the watchdog
 * tells Jetty that it is. That fails the pending read or write, or closes a connection whose
 * request's head is still incomplete. One sweep serves all requests, so none needs a timer.
 */
public final class Watchdog {
  private static final long SWEEP_MILLIS = 250;

  private final ClientConnector connector;
  private final Capacity capacity;

  /** Watches the connections of a connector. */
  public Watchdog(ClientConnector connector, Capacity capacity) {
    this.connector = connector;
    this.capacity = capacity;
  }

  /** Sweeps from now on, until the connector's scheduler stops. */
  public void start() {
    connector.getScheduler().schedule(this::sweep, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void sweep() {
    start();
    for (EndPoint end : connector.getConnectedEndPoints()) {
      if (end.getConnection() instanceof HttpConnection http
          && isOverdue(http.getParser(), capacity)
          && capacity.isOverdue(((ClientSocket) end).lastProgress, System.nanoTime())) {
        TimeoutException timeout = new TimeoutException("The request's time limit has passed");
        if (http.onIdleExpired(timeout)) {
          end.close(timeout);
        }
      }
    }
  }

  /**
   * The parser leaves its start at a request's first byte, and returns after the response. On its
   * way back, in another thread, it clears the time before it changes its state.
   */
  static boolean isOverdue(HttpParser parser, Capacity capacity) {
    long began = parser.isStart() ? 0 : parser.getBeginNanoTime();
    return began != 0 && capacity.isOverdue(began, System.nanoTime());
  }
}
