package org.pointlocation.spark;

import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Boundary;

/**
 * Registers a layer as a Spark SQL function of x and y, which returns the features at that point as
 * an {@code array<struct<fid, attributes...>>}, in stored order.
 *
 * <p>Spark sends the store file to every executor, and each opens it once, read-only. So points are
 * answered where they are, with no shuffle. The file must not be written while Spark copies it:
 * give it a backup of a store that is in use.
 *
 * <p>The arguments are plain strings so that PySpark can pass them.
 */
public final class PointLocation {
  /** ADD FILE has no escapes, and SQL text has its variables substituted. */
  private static final Pattern NOT_QUOTABLE = Pattern.compile("[\"\\r\\n]|\\$\\{|\\\\$");

  private PointLocation() {}

  /** Registers a store's only layer, under the rule {@code all}. */
  public static void register(SparkSession spark, String function, String store) {
    register(spark, function, store, null, "all");
  }

  /**
   * Registers a layer.
   *
   * @param function the function's name in SQL
   * @param store a path or URI that {@code ADD FILE} accepts. Its file name must differ from those
   *     of the application's other files.
   * @param layer the layer's name, or null for the store's only layer
   * @param boundary a {@link Boundary} rule: {@code all}, {@code none} or {@code one}
   */
  public static void register(
      SparkSession spark, String function, String store, @Nullable String layer, String boundary) {
    FacesAt faces =
        new FacesAt(
            store.substring(Math.max(store.lastIndexOf('/'), store.lastIndexOf('\\')) + 1),
            layer,
            rule(boundary));
    if (NOT_QUOTABLE.matcher(store).find()) {
      throw new IllegalArgumentException("Spark SQL cannot name the file " + store + "; rename it");
    }
    // Not SparkContext.addFile: since Spark 4, SQL tasks get only the files added through SQL.
    spark.sql("ADD FILE \"" + store + "\"");
    spark.udf().register(function, faces, faces.resultType());
  }

  private static Boundary rule(String name) {
    for (Boundary rule : Boundary.values()) {
      if (rule.name().equalsIgnoreCase(name)) {
        return rule;
      }
    }
    throw new IllegalArgumentException(
        "The boundary rule must be all, none or one, not '" + name + "'");
  }
}
