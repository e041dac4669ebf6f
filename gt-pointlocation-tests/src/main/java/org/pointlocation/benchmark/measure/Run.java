package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.pointlocation.benchmark.data.DataFiles;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.Engine;
import org.pointlocation.benchmark.engine.TemporaryFolder;

/**
 * One run of the benchmarks. For each data set it writes the layer and the queries to a folder, has
 * each engine measured by a JVM of its own, one after another, and compares their answers.
 */
public final class Run {
  /** So many that repeating them does not keep a large index in the processor's caches. */
  private static final int POINTS = 1 << 20;

  private static final int BOXES = 256;
  private static final int FEATURES_PER_BOX = 1000;

  /** The first limit under which the layer is served counts. */
  private static final List<Integer> HEAP_LIMITS = List.of(32, 64, 128, 256, 512);

  private static final String COMMITS_HEAP = "-Xmx512m";

  /**
   * What to measure.
   *
   * @param engines the peers, and this project, whose answers the others are held against
   * @param scale the share of each data set's features
   * @param mostCommits where a {@link CommitTrial} stops, if it has not edited its share before
   */
  public record Plan(
      Set<Measure> measures,
      Set<Engine> engines,
      double scale,
      Pace pace,
      int mostCommits,
      Path scratch) {}

  private final Plan plan;
  private final PrintWriter progress;
  private final Jvms jvms = new Jvms();
  private final List<Figure> figures = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  public Run(Plan plan, PrintWriter progress) {
    this.plan = plan;
    this.progress = progress;
  }

  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  /** The engines that failed, and the answers that differed about valid polygons. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** Takes all planned measurements on one data set. What fails is noted, and the run goes on. */
  public void measure(DataSet data) {
    List<Measure> measures =
        plan.measures().stream()
            .filter(measure -> measure.covers(data) && measure != Measure.COMMITS)
            .toList();
    try {
      if (!measures.isEmpty()) {
        compareEngines(data, measures);
      }
      if (plan.measures().contains(Measure.COMMITS) && Measure.COMMITS.covers(data)) {
        timeCommits(data);
      }
    } catch (IOException e) {
      failures.add(data.label() + ": " + e);
    }
  }

  private void compareEngines(DataSet data, List<Measure> measures) throws IOException {
    try (TemporaryFolder temporary = jvms.folderIn(plan.scratch())) {
      RunFolder folder = new RunFolder(temporary.path());
      long start = System.nanoTime();
      List<Region> regions = prepare(data, measures.contains(Measure.BOX), folder);
      report(data, "data", start);
      for (Engine engine : plan.engines()) {
        List<Measure> own =
            measures.stream().filter(measure -> measure.engines().contains(engine)).toList();
        if (engine.takes(data)
            && !own.isEmpty()
            && !runEngine(data, engine, own, folder)
            && engine == Engine.POINTLOCATION) {
          return;
        }
      }
      if (measures.contains(Measure.HEAP)) {
        serveUnderSmallHeap(data, folder);
      }
      Map<Integer, Boolean> validity = new HashMap<>();
      IntPredicate invalid =
          number ->
              !validity.computeIfAbsent(number, known -> regions.get(known).geometry().isValid());
      for (Figure figure : folder.figures()) {
        figures.add(crossCheck(figure, folder, invalid));
      }
    }
  }

  private void timeCommits(DataSet data) throws IOException {
    try (TemporaryFolder temporary = jvms.folderIn(plan.scratch())) {
      long start = System.nanoTime();
      int parcels = data.features(plan.scale());
      double share =
          Math.min(
              CommitTrial.EDITED,
              (double) plan.mostCommits() * CommitTrial.EDITS_PER_COMMIT / parcels);
      List<?> arguments = List.of(temporary.path(), data, parcels, share);
      if (!jvms.run(List.of(COMMITS_HEAP), CommitWorker.class, arguments)) {
        failures.add("The commits failed on " + data.label());
      }
      figures.addAll(new RunFolder(temporary.path()).figures());
      report(data, "commits under " + COMMITS_HEAP, start);
    }
  }

  private List<Region> prepare(DataSet data, boolean withBoxes, RunFolder folder)
      throws IOException {
    List<Region> regions = new ArrayList<>();
    data.regions(plan.scale()).forEach(regions::add);
    DataFiles.writeRegions(regions, folder.regions());
    int points = Math.max(BOXES, (int) (POINTS * Math.min(1, plan.scale())));
    QueryPoints clustered = QueryPoints.clustered(regions, points, DataSet.SEED);
    DataFiles.writePoints(clustered, folder.points(Spread.CLUSTERED));
    DataFiles.writePoints(
        QueryPoints.uniform(Region.extent(regions), points, DataSet.SEED),
        folder.points(Spread.UNIFORM));
    DataFiles.writePoints(
        QueryPoints.nearBorders(regions, data.nearness(), points, DataSet.SEED),
        folder.points(Spread.BORDER));
    if (withBoxes) {
      DataFiles.writePoints(
          clustered.squares(BOXES, regions, FEATURES_PER_BOX), folder.points(Spread.NONE));
    }
    return regions;
  }

  private boolean runEngine(DataSet data, Engine engine, List<Measure> measures, RunFolder folder)
      throws IOException {
    long start = System.nanoTime();
    List<Object> arguments = new ArrayList<>(List.of(folder.path(), data, engine, plan.pace()));
    arguments.addAll(measures);
    List<String> options = new ArrayList<>(Heap.options(plan.scale()));
    // RelateNG spares the peers that call JTS a topology graph for every candidate polygon.
    options.add("-Djts.relate=ng");
    boolean succeeded = jvms.run(options, Worker.class, arguments);
    if (!succeeded) {
      failures.add(engine.label() + " failed on " + data.label());
    }
    report(data, engine.label(), start);
    return succeeded;
  }

  private void serveUnderSmallHeap(DataSet data, RunFolder folder) throws IOException {
    for (int limit : HEAP_LIMITS) {
      long start = System.nanoTime();
      List<String> options = List.of("-Xmx" + limit + "m", "-XX:+ExitOnOutOfMemoryError");
      boolean served =
          jvms.run(
              options,
              SmallHeapWorker.class,
              List.of(folder.path(), data, limit, plan.pace().iteration().toMillis()));
      report(data, "serving under " + options.get(0), start);
      if (served) {
        return;
      }
    }
    failures.add("No heap limit was enough to serve " + data.label());
  }

  private Figure crossCheck(Figure figure, RunFolder folder, IntPredicate invalid)
      throws IOException {
    Figure.Key key = figure.key();
    if (!Files.exists(folder.answers(key))) {
      return figure;
    }
    boolean anyOne =
        key.measure() == Measure.NEAREST
            || key.measure() == Measure.BATCHED
            || (!key.data().overlaps()
                && (key.measure() == Measure.LOCATOR || key.measure() == Measure.EDITED));
    // JTS reads invalid polygons as this project does, so neither has an excuse.
    boolean strict = key.engine() == Engine.POINTLOCATION || key.engine() == Engine.JTS;
    Answers reference = Answers.read(folder.reference(key.measure(), key.spread()));
    Answers.Verdict verdict =
        Answers.read(folder.answers(key))
            .compare(reference, anyOne, strict ? number -> false : invalid);
    if (!verdict.wrong().isEmpty()) {
      failures.add(
          key + ": " + verdict.wrong().size() + " answers differ; " + verdict.wrong().get(0));
    }
    return new Figure(
        key,
        figure.value(),
        figure.detail(),
        verdict.compared(),
        verdict.excused() + verdict.wrong().size());
  }

  private void report(DataSet data, String step, long start) {
    progress.printf(
        Locale.ROOT, "%s: %s took %.1f s%n", data.label(), step, (System.nanoTime() - start) / 1e9);
    progress.flush();
  }
}
