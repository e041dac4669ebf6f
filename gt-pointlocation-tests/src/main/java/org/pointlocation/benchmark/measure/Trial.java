package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.pointlocation.benchmark.data.DataFiles;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.data.VertexEdits;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.engine.Subject;

/** The measurements of one engine on one data set, and how each kind is timed. */
final class Trial {
  /** The first workload of a measure also has to get its code compiled and its pages in. */
  private static final int FIRST_WARM_UPS = 12;

  /** This project's commits run much code that is still cold; a JDBC driver's little. */
  private static final int OWN_EDIT_WARM_UPS = 30;

  private static final int EDIT_WARM_UPS = 4;
  private static final int EDIT_ITERATIONS_PER_ROUND = 3;

  private final RunFolder folder;
  private final DataSet data;
  private final Engine engine;
  private final Pace pace;
  private final Set<Measure> wanted;
  private final Set<Measure> warm = EnumSet.noneOf(Measure.class);

  Trial(RunFolder folder, DataSet data, Engine engine, Pace pace, Set<Measure> wanted) {
    this.folder = folder;
    this.data = data;
    this.engine = engine;
    this.pace = pace;
    this.wanted = wanted;
  }

  int rounds() {
    return pace.rounds();
  }

  RunFolder folder() {
    return folder;
  }

  /** Lookups for one match, or for all on a layer of overlaps. */
  Workload lookups(Subject.Locating subject, Spread spread) throws IOException {
    return data.overlaps()
        ? Workload.lookupsOfAll(subject, points(spread))
        : Workload.lookups(subject, points(spread));
  }

  boolean wants(Measure measure) {
    return wanted.contains(measure);
  }

  /** Whether anything is timed in this JVM after the load. */
  boolean wantsRates() {
    return !EnumSet.of(Measure.LOAD, Measure.SIZE, Measure.COLD, Measure.HEAP).containsAll(wanted);
  }

  QueryPoints points(Spread spread) throws IOException {
    return DataFiles.readPoints(folder.points(spread), Integer.MAX_VALUE);
  }

  Figure.Key key(Measure measure, Spread spread) {
    return new Figure.Key(data, measure, engine, spread);
  }

  void record(Measure measure, double value, double detail) throws IOException {
    folder.add(new Figure.Key(data, measure, engine, Spread.NONE), value, detail);
  }

  /**
   * Records the rate of a workload on one thread, its 99th percentile, and its answers. Rounds on
   * two threads, where those are wanted, alternate with those on one, so that a drift affects both.
   */
  void timeQueries(Measure measure, Spread spread, Workload workload) throws Exception {
    Figure.Key key = key(measure, spread);
    boolean twoThreads = measure == Measure.LOCATOR && wants(Measure.THREADS);
    Rates.measure(workload, 1, pace.times(warm.add(measure) ? FIRST_WARM_UPS : 1));
    double rate = 0;
    double rateOfTwo = 0;
    // Each round has new threads. A virtual machine's cores differ, so one round would be luck.
    for (int round = 0; round < pace.rounds(); round++) {
      rate += Rates.measure(workload, 1, pace.iteration()) / pace.rounds();
      rateOfTwo += twoThreads ? Rates.measure(workload, 2, pace.iteration()) / pace.rounds() : 0;
    }
    Pass pass = Pass.over(workload, pace.times(1));
    pass.answers().write(folder.answers(key));
    folder.add(key, rate, pass.p99Micros());
    if (twoThreads) {
      folder.add(new Figure.Key(data, Measure.THREADS, engine, spread), rateOfTwo, Double.NaN);
    }
  }

  /** Records the rate of commits, without the time that it takes to make up each new geometry. */
  void timeEdits(Subject.Editable subject, List<Region> regions) throws Exception {
    for (Measure measure : List.of(Measure.EDITS, Measure.OVERLAPS)) {
      if (wants(measure)) {
        VertexEdits vertices =
            measure == Measure.EDITS
                ? new VertexEdits(0, DataSet.SEED)
                : new VertexEdits(1, DataSet.SEED + 1);
        Supplier<Region> edits = () -> vertices.editOneOf(regions);
        boolean cold = engine == Engine.POINTLOCATION && measure == Measure.EDITS;
        commitFor(pace.times(cold ? OWN_EDIT_WARM_UPS : EDIT_WARM_UPS), subject, edits);
        Commits commits =
            commitFor(pace.times(EDIT_ITERATIONS_PER_ROUND * pace.rounds()), subject, edits);
        record(measure, commits.editsPerSecond(), commits.longestMillis());
      }
    }
  }

  private static Commits commitFor(Duration time, Subject.Editable subject, Supplier<Region> edits)
      throws Exception {
    Commits commits = new Commits();
    long deadline = System.nanoTime() + time.toNanos();
    Region edited;
    do {
      edited = edits.get();
      long start = System.nanoTime();
      subject.update(edited);
      commits.add(1, System.nanoTime() - start);
    } while (System.nanoTime() - deadline < 0);
    if (!subject.geometry(edited.number()).equalsExact(edited.geometry())) {
      throw new IllegalStateException(
          "Region " + edited.number() + " does not read back as edited");
    }
    return commits;
  }
}
