package org.pointlocation.server;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.http.TimeLimits;

/**
 * Where a server listens and how much it gives out.
 *
 * @param host the address to listen on
 * @param port the port to listen on, or 0 for any free one
 * @param maxFeatures the most features in one WFS response
 * @param publicUrl the address under which a reverse proxy publishes the server, ending in a slash
 * @param timeLimits how long requests and connections may take
 * @param grace how long closing waits for the requests under way
 * @param corsOrigins the origins whose pages may read responses, or {@code *} for all
 * @param accessLog the file to which each request adds a line, or {@code -} for standard output
 * @param grids the grids for datum shifts, as {@link org.pointlocation.server.datum.Grids} reads
 *     them
 */
public record ServerSettings(
    String host,
    int port,
    int maxFeatures,
    @Nullable URI publicUrl,
    TimeLimits timeLimits,
    Duration grace,
    List<String> corsOrigins,
    @Nullable Path accessLog,
    List<String> grids) {
  /** Reachable from this machine only. */
  public static final ServerSettings DEFAULTS = new ServerSettings("127.0.0.1", 8080, 10_000, null);

  /** The default times, without CORS, an access log or grids. */
  public ServerSettings(String host, int port, int maxFeatures, @Nullable URI publicUrl) {
    this(
        host,
        port,
        maxFeatures,
        publicUrl,
        TimeLimits.DEFAULTS,
        Duration.ofSeconds(20),
        List.of(),
        null,
        List.of());
  }
}
