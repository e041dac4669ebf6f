package org.pointlocation.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.eclipse.jetty.util.component.LifeCycle;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.ClientConnector;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.Service;
import org.pointlocation.server.http.Watchdog;
import org.pointlocation.server.support.ManualTime;
import org.pointlocation.server.support.Patience;
import org.pointlocation.server.support.PlainConnection;

/** The server's handlers around any service, with a pretended heap and {@link ManualTime}. */
final class BareServer implements AutoCloseable {
  static final long AMPLE_HEAP = 1L << 30;

  private final Server jetty = new Server();
  private final ClientConnector connector = new ClientConnector(jetty, http());
  private final ManualTime time = new ManualTime();

  BareServer(long heapBytes, Service service) {
    connector.setHost(InetAddress.getLoopbackAddress().getHostAddress());
    connector.setIdleTimeout(0);
    jetty.addConnector(connector);
    Capacity capacity = new Capacity(jetty.getThreadPool(), heapBytes, time.limits());
    jetty.setHandler(Handlers.chain(service, capacity, ServerSettings.DEFAULTS));
    LifeCycle.start(jetty);
  }

  private static HttpConfiguration http() {
    HttpConfiguration http = new HttpConfiguration();
    http.setRequestHeaderSize(Limits.HEADER_BYTES);
    return http;
  }

  URI url() {
    return jetty.getURI();
  }

  PlainConnection connect() throws IOException {
    return new PlainConnection(url());
  }

  /** Lets time pass, and has the watchdog look once. */
  void pass(Duration length) {
    time.pass(length);
    sweep();
  }

  void sweep() {
    new Watchdog(connector, time.limits()).sweep();
  }

  /** Waits until the server waits for more bytes on every connection. */
  void awaitReading() throws Exception {
    Patience.await(
        "the server to wait for its clients",
        () -> connector.getConnectedEndPoints().stream().allMatch(EndPoint::isFillInterested));
  }

  /** Waits until the server has done with all requests, which is a little after their answers. */
  void awaitRest() throws Exception {
    Patience.await(
        "all requests to end",
        () ->
            connector.getConnectedEndPoints().stream()
                .allMatch(end -> ((HttpConnection) end.getConnection()).getParser().isStart()));
  }

  @Override
  public void close() {
    LifeCycle.stop(jetty);
  }
}
