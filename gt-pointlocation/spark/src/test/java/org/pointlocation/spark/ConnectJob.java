package org.pointlocation.spark;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** The client that {@link ConnectIT} runs. Arguments: the stores' folder, and the server's URL. */
public final class ConnectJob {
  private ConnectJob() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Results results = new Results();
    SparkSession first = SparkSession.builder().remote(arguments[1]).create();
    SparkSession second = SparkSession.builder().remote(arguments[1]).create();
    results.note(
        "sessions",
        () -> {
          PointLocation.register(first, "f", folder.resolve("it's/z.db").toString());
          String call = "SELECT pointlocation_register('f', '%s', 'z', 'one')";
          var unused = second.sql(call.formatted(folder.resolve("B/z.db"))).collectAsList();
          return ClusterJob.name(first, "f") + ", " + ClusterJob.name(second, "f");
        });
    results.note(
        "unknown layer",
        () -> {
          PointLocation.register(first, "g", folder.resolve("B/z.db").toString(), "y", "all");
          return "registered";
        });
    results.write(folder);
    System.exit(0);
  }
}
