package org.pointlocation.benchmark.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pointlocation.benchmark.measure.Spread.BORDER;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.Subject;
import org.pointlocation.cli.Main;
import org.pointlocation.store.Boundary;

/** Many points near borders at once: a batch of lookups, and counts of points by region. */
final class BulkTrials {
  /** The command counts this many times the points that the database joins. */
  private static final int COUNTED_SETS = 10;

  private static final int DECIMALS = 6;

  private BulkTrials() {}

  /** Times all points as one batch, once that has been run for its code to be compiled. */
  static void timeBatch(Trial trial, StoreSubject store) throws IOException {
    QueryPoints points = trial.points(BORDER);
    double[] xs = IntStream.range(0, points.size()).mapToDouble(points::x).toArray();
    double[] ys = IntStream.range(0, points.size()).mapToDouble(points::y).toArray();
    int[] features = store.locator().locate(xs, ys);
    long start = System.nanoTime();
    for (int round = 0; round < trial.rounds(); round++) {
      features = store.locator().locate(xs, ys);
    }
    double rate = 1e9 * trial.rounds() * xs.length / (System.nanoTime() - start);
    Answers answers = new Answers();
    Arrays.stream(features)
        .limit(Pass.MAX_QUERIES)
        .forEach(
            found -> answers.add(IntStream.of(found).filter(f -> f >= 0).map(store::regionNumber)));
    Figure.Key key = trial.key(Measure.BATCHED, BORDER);
    answers.write(trial.folder().answers(key));
    trial.folder().add(key, rate, Double.NaN);
  }

  /** Times {@code pointlocation count} on a CSV file, from the start of its JVM to its end. */
  static void timeCommand(Trial trial, StoreSubject store, List<Region> regions) throws Exception {
    QueryPoints first = trial.points(BORDER);
    long[] joined = new long[regions.size()];
    for (int index = 0; index < first.size(); index++) {
      Arrays.stream(store.locateAll(first.x(index), first.y(index))).forEach(n -> joined[n]++);
    }
    Files.write(reference(trial), Arrays.stream(joined).mapToObj(Long::toString).toList());

    Path csv = trial.folder().path().resolve("points.csv");
    long[] expected = new long[regions.size()];
    try (Writer out = Files.newBufferedWriter(csv)) {
      out.write("x,y\n");
      for (int set = 0; set < COUNTED_SETS; set++) {
        double nearness = trial.key(Measure.COUNT, BORDER).data().nearness();
        QueryPoints points =
            QueryPoints.nearBorders(regions, nearness, first.size(), DataSet.SEED + set);
        write(points, out, store, expected);
      }
    }
    Path counts = csv.resolveSibling("counts.csv");
    List<String> command = Jvms.command(List.of(), Main.class);
    String file = StoreSubject.fileIn(trial.folder().path()).toString();
    command.addAll(List.of("count", file, "--points", csv.toString()));
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectOutput(counts.toFile()).start();
    String messages = new String(process.getErrorStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("The count failed: " + messages);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Files.delete(csv);
    if (!Arrays.equals(readCounts(counts), expected)) {
      throw new IllegalStateException("The command's counts are not those of the locator");
    }
    trial
        .folder()
        .add(trial.key(Measure.COUNT, BORDER), COUNTED_SETS * first.size() / seconds, Double.NaN);
  }

  /** Times a database's join of points that it has already stored and indexed. */
  static void timeJoin(Trial trial, Subject.Counting database, List<Region> regions)
      throws Exception {
    QueryPoints points = trial.points(BORDER);
    database.storePoints(points);
    long start = System.nanoTime();
    long[] counts = database.countPoints(regions.size());
    double seconds = (System.nanoTime() - start) / 1e9;
    List<String> expected = Files.readAllLines(reference(trial));
    for (Region region : regions) {
      if (counts[region.number()] != Long.parseLong(expected.get(region.number()))
          && region.geometry().isValid()) {
        throw new IllegalStateException("The counts of region " + region.number() + " differ");
      }
    }
    trial.folder().add(trial.key(Measure.COUNT, BORDER), points.size() / seconds, Double.NaN);
  }

  /** Writes points with the decimals of a usual file, and counts them as they will be read. */
  private static void write(QueryPoints points, Writer out, StoreSubject store, long[] counts)
      throws IOException {
    double scale = Math.pow(10, DECIMALS);
    double[] xs = new double[points.size()];
    double[] ys = new double[points.size()];
    for (int index = 0; index < xs.length; index++) {
      long x = Math.round(points.x(index) * scale);
      long y = Math.round(points.y(index) * scale);
      out.write(BigDecimal.valueOf(x, DECIMALS) + "," + BigDecimal.valueOf(y, DECIMALS) + "\n");
      xs[index] = x / scale;
      ys[index] = y / scale;
    }
    for (int[] features : store.locator().locateAll(xs, ys, Boundary.ONE)) {
      Arrays.stream(features).forEach(feature -> counts[store.regionNumber(feature)]++);
    }
  }

  /** The last cell of each row after the header, since the regions come in their order. */
  private static long[] readCounts(Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      return in.lines()
          .skip(1)
          .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(',') + 1)))
          .toArray();
    }
  }

  private static Path reference(Trial trial) {
    return trial.folder().path().resolve("reference-counts");
  }
}
