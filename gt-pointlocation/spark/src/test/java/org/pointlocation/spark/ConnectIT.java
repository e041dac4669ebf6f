package org.pointlocation.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registers from a Spark Connect client, which has none of the engine, on a server's executor. */
class ConnectIT {
  @Test
  void eachClientSessionAnswersFromItsOwnStore(@TempDir Path folder) throws Exception {
    TestStores.labelled(folder.resolve("it's/z.db"), "A");
    TestStores.labelled(folder.resolve("B/z.db"), "B");

    // The server is of Spark 4, since that of 3.5 cannot be kept to loopback.
    List<String> options =
        List.of(
            Installation.EXTENSION,
            "--conf=spark.connect.grpc.binding.address=127.0.0.1",
            "--conf=spark.connect.grpc.binding.port=0");
    try (Installation.Started server =
        Installation.of("connect-server", "2.13")
            .submit(
                "org.apache.spark.sql.connect.service.SparkConnectServer", 1, folder, options)) {
      Installation client = Installation.of("connect-client", "2.13");
      String port =
          server.awaitLine("Spark Connect server started at: 127.0.0.1:(\\d+)\\R").group(1);
      String main = ConnectJob.class.getName();
      client
          .java(
              main,
              List.of(Installation.FUNCTION_JAR, "target/test-classes"),
              List.of(main, folder.toString(), "sc://127.0.0.1:" + port))
          .awaitSuccess();
    }
    Properties seen = Results.read(folder);
    assertThat(seen.get("sessions")).isEqualTo("A, B");
    assertThat(seen.getProperty("unknown layer")).contains("has no layer 'y'");
  }
}
