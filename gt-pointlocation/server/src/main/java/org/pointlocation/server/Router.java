package org.pointlocation.server;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.http.Service;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.locate.LocateEndpoint;
import org.pointlocation.server.map.MapEndpoints;
import org.pointlocation.server.operations.Health;
import org.pointlocation.server.operations.Metrics;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.wfs.WfsEndpoint;

/**
 * Hands each request to the endpoint of its path. It holds the store open until the answer has been
 * written, so that a request sees one file even if another is renamed over it.
 */
final class Router implements Service {
  static final String LOCATE = "/locate";
  private static final String MAP_LAYER = "/map/layer";
  private static final String MAP_TILE = "/map/tile";

  /** The paths that are not files of the map. */
  static final Set<String> PATHS =
      Set.of(WfsEndpoint.PATH, LOCATE, MAP_LAYER, MAP_TILE, Health.PATH, Metrics.PATH);

  private static final Set<String> QUICK_PATHS = Set.of(LOCATE, Health.PATH, Metrics.PATH);
  private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST");

  /** Names that no one else's DNS can answer for: localhost, and addresses written out. */
  private static final Pattern LOCAL_NAME =
      Pattern.compile("(?i)(?:[\\w-]+\\.)?localhost|[\\d.]+|\\[[\\da-f:.]+]");

  private final FollowedStore stores;
  private final ServerSettings settings;
  private final boolean onLoopback;
  private final Consumer<String> log;
  private final WfsEndpoint wfs;
  private final Health health;
  private final Metrics metrics;

  Router(
      FollowedStore stores,
      ServerSettings settings,
      boolean onLoopback,
      Metrics metrics,
      Consumer<String> log) {
    this.stores = stores;
    this.settings = settings;
    this.onLoopback = onLoopback;
    this.log = log;
    this.wfs = new WfsEndpoint(settings.maxFeatures());
    this.health = new Health(stores, log);
    this.metrics = metrics;
  }

  @Override
  public void screen(Exchange exchange) {
    checkHost(exchange.host());
    if (!METHODS.contains(exchange.method())) {
      exchange.setHeader(HttpHeader.ALLOW, "GET, HEAD, POST");
      throw RequestException.withStatus(HttpStatus.METHOD_NOT_ALLOWED_405, "Use GET or POST.");
    }
  }

  @Override
  public boolean isQuick(Exchange exchange) {
    return QUICK_PATHS.contains(exchange.path());
  }

  @Override
  public void answer(Exchange exchange) throws IOException {
    switch (exchange.path()) {
      case LOCATE -> LocateEndpoint.answer(exchange, hold(exchange));
      case WfsEndpoint.PATH -> wfs.answer(exchange, hold(exchange));
      case MAP_LAYER -> MapEndpoints.layer(exchange, hold(exchange));
      case MAP_TILE -> MapEndpoints.tile(exchange, hold(exchange));
      case Health.PATH -> health.answer(exchange);
      case Metrics.PATH -> metrics.answer(exchange);
      default -> MapEndpoints.file(exchange);
    }
  }

  @Override
  public void report(Exchange exchange, RequestException problem) throws IOException {
    Exchange.ErrorFormat chosen = exchange.errorFormat();
    if (chosen != null) {
      chosen.write(exchange, problem);
    } else if (WfsEndpoint.PATH.equals(exchange.path())) {
      WfsEndpoint.report(exchange, problem);
    } else {
      try (JsonGenerator json =
          Values.jsonWriter(exchange.respond(problem.status(), Values.JSON_TYPE))) {
        json.writeStartObject();
        json.writeStringField("error", problem.getMessage());
        json.writeEndObject();
      }
    }
  }

  @Override
  public void failed(Exchange exchange, Throwable cause) {
    log.accept("A request to " + exchange.path() + " failed: " + cause);
  }

  private OpenStore hold(Exchange exchange) throws IOException {
    OpenStore store = stores.hold();
    exchange.atEnd(store::close);
    return store;
  }

  /**
   * Keeps a loopback server private. A web page could otherwise read it through the user's browser,
   * by pointing its own host name at 127.0.0.1.
   */
  private void checkHost(String host) {
    URI publicUrl = settings.publicUrl();
    boolean expected =
        !onLoopback
            || host.equalsIgnoreCase(settings.host())
            || host.equals("localhost")
            || (publicUrl != null && host.equalsIgnoreCase(publicUrl.getHost()))
            || LOCAL_NAME.matcher(host).matches();
    if (!expected) {
      throw RequestException.withStatus(
          HttpStatus.FORBIDDEN_403,
          "This server answers to localhost only. Behind a proxy, start it with --public-url.");
    }
  }
}
