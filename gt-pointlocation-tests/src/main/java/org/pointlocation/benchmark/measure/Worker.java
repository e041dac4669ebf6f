package org.pointlocation.benchmark.measure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pointlocation.benchmark.data.DataFiles;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.engine.GeoPackageSubject;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.Subject;
import org.pointlocation.benchmark.engine.Subject.Columns;

/** The JVM in which one engine loads one data set and is measured. */
public final class Worker {
  private Worker() {}

  /** Takes the run's folder, a data set, an engine, the pace, and the measures. */
  public static void main(String[] arguments) throws Exception {
    RunFolder folder = new RunFolder(Path.of(arguments[0]));
    Engine engine = Engine.valueOf(arguments[2]);
    Pace pace = Pace.parse(arguments[3]);
    Set<Measure> measures =
        Arrays.stream(arguments).skip(4).map(Measure::valueOf).collect(Collectors.toSet());
    Trial trial = new Trial(folder, DataSet.valueOf(arguments[1]), engine, pace, measures);
    List<Region> regions = DataFiles.readRegions(folder.regions());
    try (Subject subject = engine.start(folder.path())) {
      load(trial, subject, regions);
      if (subject instanceof StoreSubject store) {
        StoreTrials.writeReferences(trial, store);
      }
      if (trial.wants(Measure.LOCATOR)) {
        timeLookups(trial, (Subject.Locating) subject);
      }
      if (trial.wants(Measure.BATCHED)) {
        BulkTrials.timeBatch(trial, (StoreSubject) subject);
      }
      if (subject instanceof Subject.Querying querying) {
        timeQueries(trial, querying);
      }
      if (trial.wants(Measure.FULL_TILE)) {
        MapTrials.timeTiles(trial, (StoreSubject) subject, regions);
      }
      if (trial.wants(Measure.NAMED)) {
        MapTrials.timeNames(trial, (Subject.Naming) subject, regions);
      }
      if (trial.wants(Measure.NEAREST)) {
        NearestTrial.run(trial, (Subject.Nearing) subject, regions);
      }
      if (trial.wants(Measure.COUNT) && subject instanceof StoreSubject store) {
        BulkTrials.timeCommand(trial, store, regions);
      } else if (trial.wants(Measure.COUNT)) {
        BulkTrials.timeJoin(trial, (Subject.Counting) subject, regions);
      }
      if (trial.wants(Measure.COLD) && subject instanceof GeoPackageSubject geoPackage) {
        ColdTrial.run(trial, geoPackage.file(), geoPackage::open);
      }
      if (trial.wants(Measure.EDITS) && engine != Engine.POINTLOCATION) {
        trial.timeEdits((Subject.Editable) subject, regions);
      }
    }
    if (engine == Engine.POINTLOCATION) {
      StoreTrials.runOnClosedFile(trial, regions);
    }
  }

  /** Collections before and after keep one phase's garbage out of the next one's time. */
  private static void load(Trial trial, Subject subject, List<Region> regions) throws Exception {
    System.gc();
    long start = System.nanoTime();
    subject.load(regions);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (trial.wants(Measure.LOAD)) {
      trial.record(Measure.LOAD, seconds, Double.NaN);
    }
    if (trial.wants(Measure.SIZE)) {
      trial.record(Measure.SIZE, ((Subject.OnDisk) subject).bytes() / 1e6, Double.NaN);
    }
    if (trial.wantsRates()) {
      Heap.touch();
    }
  }

  private static void timeLookups(Trial trial, Subject.Locating subject) throws Exception {
    for (Spread spread : Measure.LOCATOR.spreads()) {
      trial.timeQueries(Measure.LOCATOR, spread, trial.lookups(subject, spread));
    }
  }

  private static void timeQueries(Trial trial, Subject.Querying subject) throws Exception {
    for (Measure measure : List.of(Measure.ATTRIBUTES, Measure.GEOMETRY, Measure.BOX)) {
      for (Spread spread : trial.wants(measure) ? measure.spreads() : List.<Spread>of()) {
        QueryPoints points = trial.points(spread);
        Columns columns = measure == Measure.ATTRIBUTES ? Columns.ATTRIBUTES : Columns.ALL;
        Workload queries =
            measure == Measure.BOX
                ? Workload.boxQueries(subject, points)
                : Workload.pointQueries(subject, points, columns);
        trial.timeQueries(measure, spread, queries);
      }
    }
  }
}
