package org.pointlocation.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.datum.Grids;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.ClientConnector;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.Watchdog;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.operations.AccessLog;
import org.pointlocation.server.operations.Metrics;

/** A running HTTP server on one store file: WFS, {@code /locate} and the map. */
public final class StoreServer implements AutoCloseable {
  /** Connections that may wait to be accepted. Java's 50 would make a burst wait for seconds. */
  private static final int BACKLOG = 1024;

  /** What would let a layer's name or a client's text pass for a line of the log. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** Held so that its level stays: loggers are only weakly referenced. */
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  private final Server jetty = new Server(new QueuedThreadPool(Capacity.THREADS));
  private final ClientConnector connector = connector(jetty);
  private final GracefulHandler underWay = new GracefulHandler();
  private final FollowedStore stores;
  private final ServerSettings settings;
  private final Consumer<String> log;
  private @Nullable AccessLog accessLog;
  private String urlHost = "localhost";
  private int port;

  private StoreServer(Path file, ServerSettings settings, Consumer<String> log) throws IOException {
    this.stores = new FollowedStore(file, Grids.read(settings.grids()), log);
    this.settings = settings;
    this.log = log;
  }

  /**
   * Opens the file for reading and starts to listen.
   *
   * @param log hears of replaced files and failed requests, a line at a time, from any thread
   * @throws IOException if the file is no store, or the address or access log is not to be had
   */
  public static StoreServer start(Path file, ServerSettings settings, Consumer<String> log)
      throws IOException {
    JETTY_LOG.setLevel(Level.SEVERE);
    StoreServer server =
        new StoreServer(file, settings, line -> log.accept(CONTROL.matcher(line).replaceAll(" ")));
    try {
      server.listen(server.recordRequests());
      return server;
    } catch (IOException | RuntimeException e) {
      server.close();
      throw e;
    }
  }

  private Metrics recordRequests() throws IOException {
    Metrics metrics = new Metrics(Router.PATHS, stores, underWay::getCurrentRequestCount);
    jetty.setRequestLog(metrics::count);
    Path file = settings.accessLog();
    if (file != null) {
      accessLog = new AccessLog(file, log);
      jetty.setRequestLog(new RequestLog.Collection(metrics::count, accessLog.requestLog()));
    }
    return metrics;
  }

  private void listen(Metrics metrics) throws IOException {
    Capacity capacity =
        new Capacity(
            jetty.getThreadPool(), Runtime.getRuntime().maxMemory(), settings.timeLimits());
    try {
      InetAddress address = InetAddress.getByName(settings.host());
      connector.setHost(address.getHostAddress());
      connector.setPort(settings.port());
      connector.setIdleTimeout(settings.timeLimits().idle().toMillis());
      jetty.addConnector(connector);
      Router router = new Router(stores, settings, address.isLoopbackAddress(), metrics, log);
      underWay.setHandler(Handlers.chain(router, capacity, settings));
      jetty.setHandler(underWay);
      jetty.start();
      port = connector.getLocalPort();
      if (!address.isAnyLocalAddress()) {
        urlHost = HostPort.normalizeHost(settings.host());
      }
    } catch (Exception e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(
          "Cannot listen on %s, port %d: %s. Choose another with --host or --port."
              .formatted(settings.host(), settings.port(), cause.getMessage()),
          e);
    }
    new Watchdog(connector, settings.timeLimits()).start();
  }

  private static ClientConnector connector(Server jetty) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(Limits.HEADER_BYTES);
    ClientConnector connector = new ClientConnector(jetty, http);
    connector.setAcceptQueueSize(BACKLOG);
    return connector;
  }

  /** The address of the map, ending in a slash. */
  public URI url() {
    return URI.create("http://" + urlHost + ":" + port + "/");
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /**
   * Stops listening, lets the requests under way finish for as long as the settings allow, and
   * releases the file. It may be called more than once, from any thread.
   */
  @Override
  public synchronized void close() {
    try (stores;
        AccessLog unused = accessLog) {
      if (jetty.isStarted()) {
        drain();
      }
      LifeCycle.stop(jetty);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Jetty's own graceful stop would wait for idle connections, and give slow readers a second. */
  private void drain() {
    connector.stopListening();
    try {
      underWay.shutdown().get(settings.grace().toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException e) {
      log.accept("Stopping with " + underWay.getCurrentRequestCount() + " request(s) unfinished");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
