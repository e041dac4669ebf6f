package org.pointlocation.server;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.gzip.GzipEncoderConfig;
import org.eclipse.jetty.compression.server.CompressionConfig;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.CrossOriginHandler;
import org.eclipse.jetty.util.Callback;
import org.pointlocation.server.http.Capacity;
import org.pointlocation.server.http.Delivery;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Service;

/**
 * The Jetty handlers that a request passes: CORS if it is asked for, gzip, and then its delivery.
 */
final class Handlers {
  /** A shorter response fits one packet as it is. */
  private static final int LEAST_COMPRESSED_BYTES = 1400;

  private static final Duration PREFLIGHT_AGE = Duration.ofHours(1);

  private Handlers() {}

  static Handler chain(Service service, Capacity capacity, ServerSettings settings) {
    Handler delivering =
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            Exchange exchange = new Exchange(request, response, capacity, settings.publicUrl());
            new Delivery(exchange, service, capacity, callback).start();
            return true;
          }
        };
    Handler compressing = compressing(delivering);
    return settings.corsOrigins().isEmpty()
        ? compressing
        : crossOrigin(compressing, settings.corsOrigins());
  }

  private static Handler compressing(Handler next) {
    GzipEncoderConfig encoder = new GzipEncoderConfig();
    encoder.setCompressionLevel(Deflater.BEST_SPEED);
    GzipCompression gzip = new GzipCompression();
    gzip.setDefaultEncoderConfig(encoder);
    gzip.setMinCompressSize(LEAST_COMPRESSED_BYTES);
    CompressionHandler handler =
        new CompressionHandler(next) {
          @Override
          public boolean handle(Request request, Response response, Callback callback)
              throws Exception {
            return isShortLookup(request)
                ? next.handle(request, response, callback)
                : super.handle(request, response, callback);
          }
        };
    handler.putCompression(gzip);
    handler.putConfiguration(
        "/",
        CompressionConfig.builder()
            .compressIncludeMethod("GET")
            .compressIncludeMethod("POST")
            .compressExcludeMimeType("image/png")
            .decompressExcludeEncoding(gzip.getEncodingName())
            .build());
    return handler;
  }

  /** Just deciding not to compress such an answer would cost more than the lookup itself. */
  private static boolean isShortLookup(Request request) {
    String query = request.getHttpURI().getQuery();
    return HttpMethod.GET.is(request.getMethod())
        && Router.LOCATE.equals(request.getHttpURI().getPath())
        && (query == null || !query.contains("within="));
  }

  private static Handler crossOrigin(Handler next, List<String> origins) {
    CrossOriginHandler handler = new CrossOriginHandler();
    // Jetty takes each origin for a regular expression, in which a dot would match any sign.
    handler.setAllowedOriginPatterns(
        origins.stream()
            .map(origin -> origin.equals("*") ? origin : Pattern.quote(origin))
            .collect(toSet()));
    handler.setPreflightMaxAge(PREFLIGHT_AGE);
    handler.setHandler(next);
    return handler;
  }
}
