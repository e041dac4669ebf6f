package org.pointlocation.server;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.http.ClientGoneException;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.locate.LocateEndpoint;
import org.pointlocation.server.map.MapEndpoints;
import org.pointlocation.server.text.Values;
import org.pointlocation.server.wfs.WfsEndpoint;

/**
 * Hands each request to the endpoint of its path, and turns failures into error responses. It holds
 * the store open meanwhile, so that a request sees one file even if another is renamed over it.
 */
final class Router extends Handler.Abstract {
  private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST");

  /** Names that no one else's DNS can answer for: localhost, and addresses written out. */
  private static final Pattern LOCAL_NAME =
      Pattern.compile("(?i)(?:[\\w-]+\\.)?localhost|[\\d.]+|\\[[\\da-f:.]+]");

  private final FollowedStore stores;
  private final ServerSettings settings;
  private final boolean onLoopback;
  private final Consumer<String> log;
  private final WfsEndpoint wfs;

  Router(FollowedStore stores, ServerSettings settings, boolean onLoopback, Consumer<String> log) {
    this.stores = stores;
    this.settings = settings;
    this.onLoopback = onLoopback;
    this.log = log;
    this.wfs = new WfsEndpoint(settings.maxFeatures());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Exchange exchange = new Exchange(request, response, baseUrl(request));
    try {
      RequestException problem = answer(request, response, exchange);
      if (problem != null) {
        if (response.isCommitted()) {
          // Breaking the connection is the only way left to say that the response is not whole.
          throw new IOException(problem);
        }
        report(exchange, problem);
      }
      exchange.finish();
      callback.succeeded();
    } catch (IOException e) {
      callback.failed(e);
    }
    return true;
  }

  /** Writes the answer, or returns why there is none. */
  private @Nullable RequestException answer(Request request, Response response, Exchange exchange)
      throws ClientGoneException {
    try (OpenStore store = stores.hold()) {
      checkHost(Request.getServerName(request));
      if (!METHODS.contains(request.getMethod())) {
        response.getHeaders().put(HttpHeader.ALLOW, "GET, HEAD, POST");
        throw RequestException.withStatus(HttpStatus.METHOD_NOT_ALLOWED_405, "Use GET or POST.");
      }
      switch (exchange.path()) {
        case WfsEndpoint.PATH -> wfs.answer(exchange, store);
        case "/locate" -> LocateEndpoint.answer(exchange, store);
        case "/map/layer" -> MapEndpoints.layer(exchange, store);
        case "/map/tile" -> MapEndpoints.tile(exchange, store);
        default -> MapEndpoints.file(exchange);
      }
      return null;
    } catch (RequestException e) {
      return e;
    } catch (ClientGoneException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // GeoTools reads text that is compared with a geometry as WKT, recursing without a limit.
      // The cause may name files, so it goes to the operator and not to the client.
      log.accept(
          "A request to "
              + exchange.path()
              + " failed: "
              + e.toString().replaceAll("\\p{Cntrl}", " "));
      return RequestException.withStatus(
          HttpStatus.INTERNAL_SERVER_ERROR_500, "The request failed. The server's log says why.");
    }
  }

  /**
   * Keeps a loopback server private. A web page could otherwise read it through the user's browser,
   * by pointing its own host name at 127.0.0.1.
   */
  private void checkHost(String host) {
    URI publicUrl = settings.publicUrl();
    boolean expected =
        !onLoopback
            || LOCAL_NAME.matcher(host).matches()
            || host.equalsIgnoreCase(settings.host())
            || (publicUrl != null && host.equalsIgnoreCase(publicUrl.getHost()));
    if (!expected) {
      throw RequestException.withStatus(
          HttpStatus.FORBIDDEN_403,
          "This server answers to localhost only. Behind a proxy, start it with --public-url.");
    }
  }

  private String baseUrl(Request request) {
    URI publicUrl = settings.publicUrl();
    return publicUrl != null
        ? publicUrl.toString()
        : "http://" + Request.getServerName(request) + ":" + Request.getServerPort(request) + "/";
  }

  private static void report(Exchange exchange, RequestException problem) throws IOException {
    if (WfsEndpoint.PATH.equals(exchange.path())) {
      WfsEndpoint.report(exchange, problem);
      return;
    }
    try (JsonGenerator json =
        Values.jsonWriter(exchange.respond(problem.status(), Values.JSON_TYPE))) {
      json.writeStartObject();
      json.writeStringField("error", problem.getMessage());
      json.writeEndObject();
    }
  }
}
