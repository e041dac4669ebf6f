package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.nio.file.Path;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;

/** The JVM that runs a {@link CommitTrial} under a small heap limit. */
public final class CommitWorker {
  private CommitWorker() {}

  /** Takes the run's folder, the data set, its number of parcels, and the share of them to edit. */
  public static void main(String[] arguments) throws IOException {
    RunFolder folder = new RunFolder(Path.of(arguments[0]));
    CommitTrial.Outcome outcome =
        CommitTrial.run(
            folder.path().resolve("commits.store"),
            Integer.parseInt(arguments[2]),
            Double.parseDouble(arguments[3]),
            CommitTrial.OVERLAPPING);
    folder.add(
        new Figure.Key(
            DataSet.valueOf(arguments[1]), Measure.COMMITS, Engine.POINTLOCATION, Spread.NONE),
        outcome.commits().longestMillis(),
        outcome.loadSeconds());
  }
}
