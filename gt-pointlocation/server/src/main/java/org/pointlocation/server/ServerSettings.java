package org.pointlocation.server;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens and how much it gives out.
 *
 * @param host the address to listen on
 * @param port the port to listen on, or 0 for any free one
 * @param maxFeatures the most features in one WFS response
 * @param publicUrl the address under which a reverse proxy publishes the server, ending in a slash
 */
public record ServerSettings(String host, int port, int maxFeatures, @Nullable URI publicUrl) {
  /** Reachable from this machine only. */
  public static final ServerSettings DEFAULTS = new ServerSettings("127.0.0.1", 8080, 10_000, null);
}
