package org.pointlocation.server.http;

import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Enforces the time limit on requests that wait for their clients, as {@link Work} does on those
 * that compute. A client that sends or reads a byte now and then is never idle, so the watchdog
 * tells Jetty that it is. One sweep serves all requests, so none needs a timer.
 */
public final class Watchdog {
  private static final long SWEEP_MILLIS = 250;

  private final ClientConnector connector;
  private final TimeLimits limits;

  /** Watches the connections of a connector. */
  public Watchdog(ClientConnector connector, TimeLimits limits) {
    this.connector = connector;
    this.limits = limits;
  }

  /** Sweeps from now on, until the connector's scheduler stops. */
  public void start() {
    connector
        .getScheduler()
        .schedule(
            () -> {
              start();
              sweep();
            },
            SWEEP_MILLIS,
            TimeUnit.MILLISECONDS);
  }

  /** Looks at each connection once. */
  public void sweep() {
    for (EndPoint end : connector.getConnectedEndPoints()) {
      if (end.getConnection() instanceof HttpConnection http
          && isOverdue(http.getParser(), limits)) {
        ((ClientSocket) end).expireIf(since -> limits.isPieceOverdue(since, System.nanoTime()));
      }
    }
  }

  /**
   * The parser leaves its start at a request's first byte, and returns after the response. On its
   * way back, in another thread, it clears the time before it changes its state.
   */
  static boolean isOverdue(HttpParser parser, TimeLimits limits) {
    long began = parser.isStart() ? 0 : parser.getBeginNanoTime();
    return began != 0 && limits.isPieceOverdue(began, System.nanoTime());
  }
}
