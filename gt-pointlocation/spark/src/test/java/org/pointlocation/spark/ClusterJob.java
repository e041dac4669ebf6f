package org.pointlocation.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;

/**
 * The Spark application that {@link ClusterIT} submits. Arguments: the store, and a results folder.
 */
public final class ClusterJob {
  static final int SIDE = 90;
  static final List<String> RULES = List.of("all", "none", "one");

  private ClusterJob() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Path results = Path.of(arguments[1]);
    try {
      spark
          .udf()
          .register("pid", (UDF0<Long>) () -> ProcessHandle.current().pid(), DataTypes.LongType);
      List<String> columns = new ArrayList<>(List.of("pid()"));
      for (String rule : RULES) {
        PointLocation.register(spark, "at_" + rule, arguments[0], null, rule);
        columns.add(
            "array_join(transform(at_%s(id %% %d / 2, id div %d / 2), f -> concat_ws(' ', f.fid, f.name, f.rank + 1, year(f.since))), ';')"
                .formatted(rule, SIDE, SIDE));
      }
      Dataset<Row> answers =
          spark.range(0, SIDE * SIDE, 1, 8).selectExpr(columns.toArray(String[]::new));
      Files.write(
          results.resolve("answers"),
          answers.collectAsList().stream().map(row -> row.mkString("|")).toList());
      Files.writeString(
          results.resolve("plan"), answers.queryExecution().executedPlan().toString());
      Files.writeString(
          results.resolve("literals"),
          spark
              .sql("select at_one(0.5, 1)[0].fid, at_one(null, 1), size(at_one(-9, -9))")
              .first()
              .mkString("|"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      spark.stop();
    }
  }
}
