package org.pointlocation.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the commands working, at a size at which their timings mean nothing. */
class BenchmarkTest {
  @TempDir Path scratch;

  @Test
  void aTinyRunMeasuresAndCrossChecks() {
    String report =
        run(
            "run --data=parcels --measures=edited,size,box,named --engines=jts,s2,geopackage --scale=0.001 --millis=2 --rounds=1");
    assertThat(report)
        .containsPattern("\\| JTS \\| [1-9][\\d,]+ \\| 0 \\|")
        .containsPattern("\\| S2 \\| [1-9][\\d,]+ \\| 0 \\|")
        .containsPattern("after edits ÷ fresh \\| parcels \\| ≥ 0.5 \\| \\d")
        .containsPattern("GeoPackage \\| parcels \\| ≤ 1 \\| \\d");
  }

  @Test
  void parcelsLoadCheckAndAnswer() {
    assertThat(run("scale 2000"))
        .contains("Checked 2,000 features", ": 0 problems", "2,000 centroids: 0 wrong");
  }

  @Test
  void commitsAreSetBesideTheLoad() {
    assertThat(run("commits 2000 --edited=0.125"))
        .containsPattern("2,000 parcels: load .* 3 commits: .*% of the load");
  }

  private String run(String words) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    String[] arguments = (words + " --scratch").split(" ", -1);
    arguments[arguments.length - 1] += "=" + scratch;
    int status = Benchmark.commandLine().setOut(writer).setErr(writer).execute(arguments);
    assertThat(status).as(output.toString()).isZero();
    assertThat(scratch).isEmptyDirectory();
    return output.toString();
  }
}
