package org.pointlocation.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.pointlocation.server.ServerSettings;
import org.pointlocation.server.StoreServer;
import org.pointlocation.server.http.TimeLimits;

/** A server on a free loopback port, and a client for it. */
public final class TestServer implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final List<String> log = new CopyOnWriteArrayList<>();
  private final StoreServer server;

  public TestServer(Path store) throws IOException {
    this(store, ServerSettings.DEFAULTS.maxFeatures());
  }

  public TestServer(Path store, int maxFeatures) throws IOException {
    this(store, settings(maxFeatures, new ManualTime().limits(), Patience.LIMIT));
  }

  public TestServer(Path store, ServerSettings settings) throws IOException {
    server = StoreServer.start(store, settings, log::add);
  }

  /** Settings on a free port, with these times and nothing else switched on. */
  public static ServerSettings timed(TimeLimits limits, Duration grace) {
    return settings(ServerSettings.DEFAULTS.maxFeatures(), limits, grace);
  }

  private static ServerSettings settings(int maxFeatures, TimeLimits limits, Duration grace) {
    return new ServerSettings(
        ServerSettings.DEFAULTS.host(),
        0,
        maxFeatures,
        null,
        limits,
        grace,
        List.of(),
        null,
        List.of());
  }

  /** A query string from pairs written {@code name=value}, whose values need no escaping. */
  public static String query(String... pairs) {
    List<String> encoded = new ArrayList<>();
    for (String pair : pairs) {
      int value = pair.indexOf('=') + 1;
      encoded.add(pair.substring(0, value) + URLEncoder.encode(pair.substring(value), UTF_8));
    }
    return String.join("&", encoded);
  }

  public static Reply send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return new Reply(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  public URI url() {
    return server.url();
  }

  /** What the operator has been told. */
  public List<String> log() {
    return log;
  }

  public HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(url().resolve(path));
  }

  public Reply get(String path, String... pairs) throws IOException, InterruptedException {
    return send(request(pairs.length == 0 ? path : path + "?" + query(pairs)));
  }

  public Reply getFeature(String... pairs) throws IOException, InterruptedException {
    return get("wfs?service=WFS&request=GetFeature&" + query(pairs));
  }

  /** The value of a series in {@code /metrics}, named without the prefix; 0 if it is absent. */
  public double metric(String series) throws IOException {
    return metric(url(), series);
  }

  /** The same of any server. It asks on a new connection, which no earlier time limit can hit. */
  public static double metric(URI server, String series) throws IOException {
    String start = "pointlocation_" + series + " ";
    try (PlainConnection connection = new PlainConnection(server)) {
      return connection
          .get("/metrics", "localhost")
          .body()
          .lines()
          .filter(line -> line.startsWith(start))
          .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
          .sum();
    }
  }

  /** Waits for a series to have a value, since a request is counted only after its last byte. */
  public void awaitMetric(String series, double value) throws Exception {
    Patience.await(series + " to be " + value, () -> metric(series) == value);
  }

  /** Posts a body under the content type that curl gives to any. */
  public Reply post(String path, String body) throws IOException, InterruptedException {
    return send(
        request(path)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  /** Posts an XML GetFeature whose query has this content; the prefixes fes and gml are bound. */
  public Reply postQuery(String layer, String content) throws IOException, InterruptedException {
    return post(
        "wfs",
        """
        <GetFeature service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0"
            xmlns:fes="http://www.opengis.net/fes/2.0" xmlns:gml="http://www.opengis.net/gml/3.2">
          <Query typeNames="pl:%s">%s</Query>
        </GetFeature>"""
            .formatted(layer, content));
  }

  /** Posts a filter in whose content the default namespace is that of FES. */
  public Reply postFilter(String layer, String content) throws IOException, InterruptedException {
    return postQuery(
        layer, "<Filter xmlns='http://www.opengis.net/fes/2.0'>" + content + "</Filter>");
  }

  @Override
  public void close() {
    server.close();
  }
}
