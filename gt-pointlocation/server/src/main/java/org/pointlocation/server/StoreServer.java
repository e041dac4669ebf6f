package org.pointlocation.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.layer.FollowedStore;

/** A running HTTP server on one store file: WFS, {@code /locate} and the map. */
public final class StoreServer implements AutoCloseable {
  /** Bounds the requests under way, and with them the memory for bodies and decoded polygons. */
  private static final int THREADS = 64;

  private static final long IDLE_MILLIS = 30_000;

  /** Held so that its level stays: loggers are only weakly referenced. */
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  private final Server jetty;
  private final FollowedStore stores;
  private final URI url;

  private StoreServer(Server jetty, FollowedStore stores, URI url) {
    this.jetty = jetty;
    this.stores = stores;
    this.url = url;
  }

  /**
   * Opens the file for reading and starts to listen.
   *
   * @param log hears of replaced files and failed requests, from any thread
   * @throws IOException if the file is no store or the address is not to be had
   */
  public static StoreServer start(Path file, ServerSettings settings, Consumer<String> log)
      throws IOException {
    JETTY_LOG.setLevel(Level.SEVERE);
    FollowedStore stores = new FollowedStore(file, log);
    Server jetty = new Server(new QueuedThreadPool(THREADS));
    try {
      InetAddress address = InetAddress.getByName(settings.host());
      ServerConnector connector = connector(jetty, address, settings.port());
      jetty.addConnector(connector);
      jetty.setHandler(new Router(stores, settings, address.isLoopbackAddress(), log));
      jetty.start();
      String host =
          address.isAnyLocalAddress() ? "localhost" : HostPort.normalizeHost(settings.host());
      URI url = URI.create("http://" + host + ":" + connector.getLocalPort() + "/");
      return new StoreServer(jetty, stores, url);
    } catch (Exception e) {
      LifeCycle.stop(jetty);
      stores.close();
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(
          "Cannot listen on %s, port %d: %s. Choose another with --host or --port."
              .formatted(settings.host(), settings.port(), cause.getMessage()),
          e);
    }
  }

  private static ServerConnector connector(Server jetty, InetAddress address, int port) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(Limits.HEADER_BYTES);
    ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    connector.setIdleTimeout(IDLE_MILLIS);
    return connector;
  }

  /** The address of the map, ending in a slash. */
  public URI url() {
    return url;
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Stops listening and releases the file. */
  @Override
  public void close() {
    try {
      LifeCycle.stop(jetty);
    } finally {
      stores.close();
    }
  }
}
