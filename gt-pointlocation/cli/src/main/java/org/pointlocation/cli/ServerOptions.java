package org.pointlocation.cli;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.ServerSettings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that {@code serve} and {@code demo} share, as a picocli mixin. */
final class ServerOptions {
  private static final int HIGHEST_PORT = 65_535;

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen on this address (default: 127.0.0.1, this machine only).")
  private String host = ServerSettings.DEFAULTS.host();

  private int port = ServerSettings.DEFAULTS.port();
  private int maxFeatures = ServerSettings.DEFAULTS.maxFeatures();
  private @Nullable URI publicUrl;

  ServerSettings settings() {
    return new ServerSettings(host, port, maxFeatures, publicUrl);
  }

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Listen on this port, or on any free one for 0 (default: 8080).")
  void setPort(int port) {
    check(port >= 0 && port <= HIGHEST_PORT, "--port must be from 0 to " + HIGHEST_PORT);
    this.port = port;
  }

  @Option(
      names = "--max-features",
      paramLabel = "N",
      description = "Put at most this many features into a WFS response (default: 10000).")
  void setMaxFeatures(int maxFeatures) {
    check(maxFeatures > 0, "--max-features must be at least 1");
    this.maxFeatures = maxFeatures;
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
