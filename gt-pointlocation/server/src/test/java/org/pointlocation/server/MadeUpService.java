package org.pointlocation.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.http.Service;

/**
 * A service that is nothing but its answer. Every request takes a lane, and errors are plain text.
 */
interface MadeUpService extends Service {
  @Override
  default void screen(Exchange exchange) {}

  @Override
  default boolean isQuick(Exchange exchange) {
    return false;
  }

  @Override
  default void report(Exchange exchange, RequestException problem) throws IOException {
    exchange.respond(problem.status(), "text/plain").write(problem.getMessage().getBytes(UTF_8));
  }

  @Override
  default void failed(Exchange exchange, Throwable cause) {}
}
