package org.pointlocation.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;

/**
 * Registers a layer as a Spark SQL function of a point, which returns the features at that point as
 * an {@code array<struct<fid, attributes...>>}, in stored order. The point is x and y, or WKB.
 *
 * <p>The driver copies the store's last commit, which it can do while the store is written. Each
 * executor fetches that copy once, so points are answered where they are, with no shuffle. Later
 * commits are seen by registering again.
 *
 * <p>On Spark Connect the server needs {@link PointLocationExtensions}, and the store's path is the
 * server's. The arguments are plain strings so that PySpark can pass them.
 */
public final class PointLocation {
  private PointLocation() {}

  /** Registers a store's only layer, under the rule {@code all}. */
  public static void register(SparkSession spark, String function, String store) {
    register(spark, function, store, null, "all");
  }

  /**
   * Registers a layer.
   *
   * @param function the function's name in SQL
   * @param store a path on the driver, or a URI of the web or of any Hadoop file system
   * @param layer the layer's name, or null for the store's only layer
   * @param boundary a {@link Boundary} rule: {@code all}, {@code none} or {@code one}
   */
  public static void register(
      SparkSession spark, String function, String store, @Nullable String layer, String boundary) {
    register(spark, function, store, layer, boundary, "at");
  }

  /**
   * Registers a function that measures distances, in metres or, without a CRS, the layer's units.
   *
   * @param question what the function returns:
   *     <ul>
   *       <li>{@code at}: the features that hold the point;
   *       <li>{@code border_distance}: the same, with that field after {@code fid};
   *       <li>{@code nearest}: the same with the field {@code distance}, which is 0, or for a point
   *           in no feature the nearest one within a limit;
   *       <li>{@code within}: every feature within a limit, with {@code distance}, nearest first.
   *     </ul>
   *     The limit is the function's last argument: a number, or text such as {@code '2km'}.
   */
  public static void register(
      SparkSession spark,
      String function,
      String store,
      @Nullable String layer,
      String boundary,
      String question) {
    Request request = Request.of(function, store, layer, boundary, question);
    if (!isConnectClient(spark)) {
      Registration.register(spark, request);
      return;
    }
    String call =
        Stream.of(function, store, layer, boundary, question)
            .map(PointLocation::literal)
            .collect(joining(", ", PointLocationExtensions.REGISTER + "(", ")"));
    try {
      var unused = spark.sql("SELECT " + call).collectAsList();
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains("UNRESOLVED_ROUTINE")) {
        throw new IllegalStateException(
            "Start the Spark Connect server with this jar, and with spark.sql.extensions="
                + "org.pointlocation.spark.PointLocationExtensions",
            e);
      }
      throw e;
    }
  }

  /** Spark 4 has a class for the client's sessions. In Spark 3 the client just lacks the engine. */
  private static boolean isConnectClient(SparkSession spark) {
    return spark.getClass().getName().startsWith("org.apache.spark.sql.connect.")
        || spark.getClass().getResource("/org/apache/spark/SparkEnv.class") == null;
  }

  /** Hexadecimal, as quoted text has its escapes and variables read by the session's settings. */
  private static String literal(@Nullable String text) {
    return text == null
        ? "NULL"
        : "CAST(X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "' AS STRING)";
  }
}
