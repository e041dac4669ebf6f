package org.pointlocation.benchmark.measure;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.pointlocation.benchmark.data.DataFiles;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.Subject.Columns;

/**
 * The JVM that serves a loaded store under a small heap limit. One thread answers lookups and then
 * queries for attributes, while another answers such queries all the while.
 */
public final class SmallHeapWorker {
  private static final int ITERATIONS = 3;
  private static final double MEBIBYTE = 1 << 20;

  private SmallHeapWorker() {}

  /**
   * Takes the run's folder, the data set, this JVM's limit in MiB, and milliseconds an iteration.
   */
  public static void main(String[] arguments) throws Exception {
    RunFolder folder = new RunFolder(Path.of(arguments[0]));
    Figure.Key key =
        new Figure.Key(
            DataSet.valueOf(arguments[1]), Measure.HEAP, Engine.POINTLOCATION, Spread.NONE);
    Duration time = Duration.ofMillis(ITERATIONS * Long.parseLong(arguments[3]));
    QueryPoints points = DataFiles.readPoints(folder.points(Spread.CLUSTERED), Pass.MAX_QUERIES);
    try (StoreSubject store = new StoreSubject(StoreSubject.fileIn(folder.path()))) {
      FutureTask<Pass> features =
          new FutureTask<>(
              () -> Pass.over(Workload.pointQueries(store, points, Columns.ATTRIBUTES), time));
      new Thread(features).start();
      for (Workload workload :
          List.of(
              Workload.lookups(store, points),
              Workload.pointQueries(store, points, Columns.ATTRIBUTES))) {
        Pass.over(workload, time);
      }
      features.get().answers().write(folder.answers(key));
      System.gc();
      double live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MEBIBYTE;
      folder.add(key, Integer.parseInt(arguments[2]), live);
    }
  }
}
