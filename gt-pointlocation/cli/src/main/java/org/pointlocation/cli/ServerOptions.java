package org.pointlocation.cli;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.ServerSettings;
import org.pointlocation.server.http.TimeLimits;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that {@code serve} and {@code demo} share, as a picocli mixin. */
final class ServerOptions {
  private static final int HIGHEST_PORT = 65_535;
  private static final int MOST_SECONDS = 1_000_000;
  private static final Pattern ORIGIN =
      Pattern.compile("(?i)[a-z][a-z\\d+.-]*://(?:[\\w.-]+|\\[[\\da-f:.]+])(?::\\d{1,5})?/?");

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen on this address (default: 127.0.0.1, this machine only).")
  private String host = ServerSettings.DEFAULTS.host();

  private int port = ServerSettings.DEFAULTS.port();
  private int maxFeatures = ServerSettings.DEFAULTS.maxFeatures();
  private @Nullable URI publicUrl;
  private TimeLimits timeLimits = ServerSettings.DEFAULTS.timeLimits();
  private Duration grace = ServerSettings.DEFAULTS.grace();
  private List<String> corsOrigins = List.of();

  @Option(
      names = "--access-log",
      paramLabel = "FILE",
      description = "Add a line for each request to this file, or to standard output for -.")
  private @Nullable Path accessLog;

  @Mixin private GridOptions grids = new GridOptions();

  ServerSettings settings() {
    return new ServerSettings(
        host, port, maxFeatures, publicUrl, timeLimits, grace, corsOrigins, accessLog, grids.files);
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

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Stop a request that takes longer than this for any 64 KB of its answer, or none for 0 (default: 120).")
  void setTimeLimit(double seconds) {
    timeLimits = timeLimits.with(duration("--time-limit", seconds), timeLimits.inAll());
  }

  @Option(
      names = "--total-time-limit",
      paramLabel = "SECONDS",
      description =
          "Stop a request, even a download that keeps moving, after this long (default: 0, never).")
  void setTotalTimeLimit(double seconds) {
    timeLimits = timeLimits.with(timeLimits.eachPiece(), duration("--total-time-limit", seconds));
  }

  @Option(
      names = "--grace",
      paramLabel = "SECONDS",
      description = "When told to stop, give requests this long to finish (default: 20).")
  void setGrace(double seconds) {
    grace = duration("--grace", seconds);
  }

  @Option(
      names = "--cors",
      paramLabel = "ORIGIN",
      description = "Let pages from this origin, or from any for *, call the server. Repeatable.")
  void setCorsOrigins(List<String> origins) {
    corsOrigins = origins.stream().map(this::origin).toList();
  }

  /** The origin as browsers send it: with no slash at its end, and no default port. */
  private String origin(String text) {
    check(
        text.equals("*") || ORIGIN.matcher(text).matches(),
        "--cors must be * or look like https://example.org or http://localhost:3000, with no path");
    return text.replaceFirst("/$", "").replaceFirst("(?i)^(http:.*):80$|^(https:.*):443$", "$1$2");
  }

  private Duration duration(String flag, double seconds) {
    check(
        seconds >= 0 && seconds <= MOST_SECONDS,
        flag + " must be from 0 to " + MOST_SECONDS + " s");
    return Duration.ofMillis((long) Math.ceil(seconds * 1000));
  }

  private void check(boolean holds, String message) {
    if (!holds) {
      throw command == null
          ? new IllegalArgumentException(message)
          : new ParameterException(command.commandLine(), message);
    }
  }
}
