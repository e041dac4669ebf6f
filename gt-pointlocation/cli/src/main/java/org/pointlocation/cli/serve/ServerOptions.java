package org.pointlocation.cli.serve;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * Where a server listens and how much it gives out. A picocli mixin; a new one has the defaults.
 */
public final class ServerOptions {
  private static final int HIGHEST_PORT = 65_535;

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen on this address (default: 127.0.0.1, this machine only).")
  private String host = "127.0.0.1";

  private int port = 8080;
  private int maxFeatures = 10_000;
  private @Nullable URI publicUrl;

  /** Creates the defaults. */
  public ServerOptions() {}

  String host() {
    return host;
  }

  int port() {
    return port;
  }

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Listen on this port, or on any free one for 0 (default: 8080).")
  void setPort(int port) {
    check(port >= 0 && port <= HIGHEST_PORT, "--port must be from 0 to " + HIGHEST_PORT);
    this.port = port;
  }

  int maxFeatures() {
    return maxFeatures;
  }

  @Option(
      names = "--max-features",
      paramLabel = "N",
      description = "Put at most this many features into a WFS response (default: 10000).")
  void setMaxFeatures(int maxFeatures) {
    check(maxFeatures > 0, "--max-features must be at least 1");
    this.maxFeatures = maxFeatures;
  }

  /** The address behind a proxy, ending in a slash. */
  @Nullable URI publicUrl() {
    return publicUrl;
  }

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The address under which a reverse proxy publishes this server.")
  void setPublicUrl(URI url) {
    boolean isWeb = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
    check(
        isWeb && url.getHost() != null && url.getQuery() == null && url.getFragment() == null,
        "--public-url must look like https://example.org/lookup/");
    this.publicUrl = url.toString().endsWith("/") ? url : URI.create(url + "/");
  }

  private void check(boolean holds, String message) {
    if (!holds) {
      throw command == null
          ? new IllegalArgumentException(message)
          : new ParameterException(command.commandLine(), message);
    }
  }
}
