package org.pointlocation.server.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.pointlocation.server.http.Delivery;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.layer.FollowedStore;
import org.pointlocation.server.layer.OpenStore;
import org.pointlocation.server.layer.ServedLayer;

/**
 * Counts requests as they end, and answers {@code /metrics} in Prometheus' text format. Labels come
 * from a fixed list of paths, so no client can add a series. Threads may share it.
 */
public final class Metrics {
  /** The path of the metrics. */
  public static final String PATH = "/metrics";

  private static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";
  private static final String PREFIX = "pointlocation_";
  private static final String OTHER_PATHS = "other";
  private static final int NANO_DIGITS = 9;

  /** The upper ends of the histogram's buckets, from a quick lookup to a large download. */
  private static final long[] BUCKET_MICROS = {
    100, 250, 1000, 2500, 10_000, 25_000, 100_000, 250_000, 1_000_000, 10_000_000, 60_000_000
  };

  /** The counts of one path. The last bucket takes what is slower than all others. */
  private static final class Counts {
    final Map<Integer, LongAdder> byStatus = new ConcurrentSkipListMap<>();
    final LongAdder nanos = new LongAdder();
    final LongAdder[] buckets =
        Stream.generate(LongAdder::new).limit(BUCKET_MICROS.length + 1L).toArray(LongAdder[]::new);
  }

  private final Map<String, Counts> byPath = new TreeMap<>();
  private final Counts others = new Counts();
  private final FollowedStore stores;
  private final LongSupplier underWay;

  /** Counts each of these paths by itself, and all others together. */
  public Metrics(Collection<String> paths, FollowedStore stores, LongSupplier underWay) {
    paths.forEach(path -> byPath.put(path, new Counts()));
    byPath.put(OTHER_PATHS, others);
    this.stores = stores;
    this.underWay = underWay;
  }

  /** Counts a request that has ended. */
  public void count(Request request, Response response) {
    long nanos = System.nanoTime() - request.getBeginNanoTime();
    String path = request.getHttpURI().getCanonicalPath();
    Counts counts = path == null ? others : byPath.getOrDefault(path, others);
    int bucket = 0;
    while (bucket < BUCKET_MICROS.length && nanos > 1000 * BUCKET_MICROS[bucket]) {
      bucket++;
    }
    counts.buckets[bucket].increment();
    counts.nanos.add(nanos);
    counts
        .byStatus
        .computeIfAbsent(Delivery.outcome(request, response), status -> new LongAdder())
        .increment();
  }

  /** Answers with the counts so far, even if the store cannot be read. */
  public void answer(Exchange exchange) throws IOException {
    StringBuilder text = new StringBuilder();
    writeRequests(text);
    writeDurations(text);
    family(text, "requests_under_way", "gauge", "Requests that have not ended, this one included.");
    sample(text, "requests_under_way", "", underWay.getAsLong());
    String store = describeStore();
    family(text, "store_readable", "gauge", "1 if the served commit can be read, else 0.");
    sample(text, "store_readable", "", store.isEmpty() ? 0 : 1);
    exchange.respond(MEDIA_TYPE).write(text.append(store).toString().getBytes(UTF_8));
  }

  private void writeRequests(StringBuilder text) {
    family(text, "requests_total", "counter", "Requests that have ended.");
    byPath.forEach(
        (path, counts) ->
            counts.byStatus.forEach(
                (status, count) ->
                    sample(
                        text,
                        "requests_total",
                        label("path", path) + "," + label("status", status.toString()),
                        count.sum())));
    family(text, "errors_total", "counter", "Requests that ended with a status of 500 or more.");
    byPath.forEach(
        (path, counts) ->
            sample(
                text,
                "errors_total",
                label("path", path),
                counts.byStatus.entrySet().stream()
                    .filter(entry -> HttpStatus.isServerError(entry.getKey()))
                    .mapToLong(entry -> entry.getValue().sum())
                    .sum()));
  }

  private void writeDurations(StringBuilder text) {
    String name = "request_duration_seconds";
    family(text, name, "histogram", "From a request's first byte to its response's last.");
    byPath.forEach(
        (path, counts) -> {
          String labels = label("path", path);
          long total = 0;
          for (int i = 0; i < counts.buckets.length; i++) {
            total += counts.buckets[i].sum();
            String end = i < BUCKET_MICROS.length ? seconds(1000 * BUCKET_MICROS[i]) : "+Inf";
            sample(text, name + "_bucket", labels + "," + label("le", end), total);
          }
          sample(text, name + "_sum", labels, seconds(counts.nanos.sum()));
          sample(text, name + "_count", labels, total);
        });
  }

  /** The gauges of the store, or nothing if it cannot be read; {@code /health} logs why. */
  private String describeStore() {
    StringBuilder text = new StringBuilder();
    try (OpenStore store = stores.holdChecked()) {
      family(text, "commit", "gauge", "The number of the store's commit that is served.");
      sample(text, "commit", "", store.commit());
      family(text, "features", "gauge", "The features of each layer.");
      for (ServedLayer layer : store.layers()) {
        sample(text, "features", label("layer", layer.name()), layer.source().getFeatures().size());
      }
      return text.toString();
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  private static void family(StringBuilder text, String name, String type, String help) {
    text.append("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(PREFIX + name, help, type));
  }

  private static void sample(StringBuilder text, String name, String labels, Object value) {
    text.append(PREFIX).append(name).append(labels.isEmpty() ? "" : "{" + labels + "}");
    text.append(' ').append(value).append('\n');
  }

  private static String label(String name, String value) {
    String escaped = value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return name + "=\"" + escaped + "\"";
  }

  private static String seconds(long nanos) {
    return BigDecimal.valueOf(nanos, NANO_DIGITS).stripTrailingZeros().toPlainString();
  }
}
