package org.pointlocation.server.operations;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;
import org.pointlocation.server.text.Values;
import org.pointlocation.store.Boundary;

/**
 * Answers {@code /health}. The server is well if the file at the store's path is the one in
 * service, its last commit can be read, and each layer answers a lookup. That reads a few blocks,
 * so it is no check of the whole file. Threads may share it.
 */
public final class Health {
  /** The path of the check. */
  public static final String PATH = "/health";

  private final FollowedStore stores;
  private final Consumer<String> log;
  private final AtomicBoolean isFailing = new AtomicBoolean();

  /** Checks a store; {@code log} hears when the outcome changes, and why. */
  public Health(FollowedStore stores, Consumer<String> log) {
    this.stores = stores;
    this.log = log;
  }

  /** Answers with the commit in service, or fails with the status 503. */
  public void answer(Exchange exchange) throws IOException {
    long commit;
    try (OpenStore store = stores.holdChecked()) {
      stores.requireFileInService();
      store.layers().forEach(Health::lookUp);
      commit = store.commit();
    } catch (IOException | RuntimeException e) {
      if (!isFailing.getAndSet(true)) {
        log.accept("The health check fails: " + e.getMessage());
      }
      throw RequestException.withStatus(
          HttpStatus.SERVICE_UNAVAILABLE_503,
          "The store cannot be read. The server's log says why.");
    }
    if (isFailing.getAndSet(false)) {
      log.accept("The health check passes again");
    }
    try (JsonGenerator json = Values.jsonWriter(exchange.respond(Values.JSON_TYPE))) {
      json.writeStartObject();
      json.writeStringField("status", "ok");
      json.writeNumberField("commit", commit);
      json.writeEndObject();
    }
  }

  private static void lookUp(ServedLayer layer) {
    Coordinate centre = layer.bounds().centre();
    if (centre != null) {
      for (int feature : layer.locator().locateAll(centre.x, centre.y, Boundary.ONE)) {
        var unused = layer.locator().attributes(feature);
      }
    }
  }
}
