package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.data.VertexEdits;
import org.pointlocation.benchmark.engine.StoreSubject;

/**
 * What is done with this project's store alone. Edits go to copies, so the file stays as loaded.
 */
final class StoreTrials {
  private static final int OPENINGS = 21;
  private static final int EDITED_SHARE_DIVISOR = 10;

  /** The edited tenth arrives in this many commits: a thousand parcels each at full size. */
  private static final int BATCHES = 100;

  private StoreTrials() {}

  /** Writes the answers with which every engine's are compared. */
  static void writeReferences(Trial trial, StoreSubject store) throws Exception {
    for (Spread spread : Measure.LOCATOR.spreads()) {
      QueryPoints points = trial.points(spread);
      Answers reference = new Answers();
      for (int index = 0; index < Math.min(Pass.MAX_QUERIES, points.size()); index++) {
        reference.add(Arrays.stream(store.locateAll(points.x(index), points.y(index))));
      }
      reference.write(trial.folder().reference(Measure.LOCATOR, spread));
    }
    if (trial.wants(Measure.BOX)) {
      Workload boxes = Workload.boxQueries(store, trial.points(Spread.NONE));
      Pass.over(boxes, Duration.ofDays(1))
          .answers()
          .write(trial.folder().reference(Measure.BOX, Spread.NONE));
    }
  }

  static void runOnClosedFile(Trial trial, List<Region> regions) throws Exception {
    Path file = StoreSubject.fileIn(trial.folder().path());
    Path copy = file.resolveSibling("edited.store");
    if (trial.wants(Measure.COLD)) {
      ColdTrial.run(trial, file, () -> new StoreSubject(file));
    }
    if (trial.wants(Measure.OPEN)) {
      timeOpening(trial, file);
    }
    if (trial.wants(Measure.EDITS)) {
      try (StoreSubject store = new StoreSubject(durableCopy(file, copy))) {
        trial.timeEdits(store, new ArrayList<>(regions));
      }
      Files.delete(copy);
    }
    if (trial.wants(Measure.EDITED)) {
      try (StoreSubject store = new StoreSubject(durableCopy(file, copy))) {
        editATenth(trial, store, regions);
        timeEditedLookups(trial, store, regions);
      }
      Files.delete(copy);
    }
  }

  /** Without the sync, the first commit would write the whole copy to the disk. */
  private static Path durableCopy(Path file, Path copy) throws IOException {
    try (FileChannel channel = FileChannel.open(Files.copy(file, copy), StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    return copy;
  }

  private static void timeOpening(Trial trial, Path file) throws IOException {
    QueryPoints points = trial.points(Spread.CLUSTERED);
    double[] seconds = new double[OPENINGS];
    for (int index = 0; index < OPENINGS; index++) {
      long start = System.nanoTime();
      try (StoreSubject store = new StoreSubject(file)) {
        store.locateAll(points.x(index), points.y(index));
        seconds[index] = (System.nanoTime() - start) / 1e9;
      }
    }
    Arrays.sort(seconds);
    trial.record(Measure.OPEN, seconds[OPENINGS / 2], Double.NaN);
  }

  private static void editATenth(Trial trial, StoreSubject store, List<Region> regions)
      throws IOException {
    int count = Math.max(1, regions.size() / EDITED_SHARE_DIVISOR);
    VertexEdits edits = new VertexEdits(0, DataSet.SEED);
    List<Region> edited =
        new Random(DataSet.SEED)
            .ints(0, regions.size())
            .distinct()
            .limit(count)
            .mapToObj(regions::get)
            .flatMap(region -> edits.edit(region).stream())
            .toList();
    edited.forEach(region -> regions.set(region.number(), region));
    int batchSize = Math.max(1, count / BATCHES);
    Commits commits = new Commits();
    for (int from = 0; from < edited.size(); from += batchSize) {
      List<Region> batch = edited.subList(from, Math.min(edited.size(), from + batchSize));
      long start = System.nanoTime();
      store.updateAll(batch);
      commits.add(batch.size(), System.nanoTime() - start);
    }
    trial.record(Measure.BATCHES, commits.editsPerSecond(), commits.longestMillis());
  }

  /** Edits only shrink regions, so JTS can tell the new answers from the old. */
  private static void timeEditedLookups(Trial trial, StoreSubject store, List<Region> regions)
      throws Exception {
    for (Spread spread : Measure.EDITED.spreads()) {
      QueryPoints points = trial.points(spread);
      Answers before = Answers.read(trial.folder().reference(Measure.LOCATOR, spread));
      Answers after = new Answers();
      for (int index = 0; index < before.size(); index++) {
        Coordinate point = new Coordinate(points.x(index), points.y(index));
        after.add(
            before
                .get(index)
                .filter(
                    number ->
                        SimplePointInAreaLocator.isContained(
                            point, regions.get(number).geometry())));
      }
      after.write(trial.folder().reference(Measure.EDITED, spread));
      trial.timeQueries(Measure.EDITED, spread, Workload.lookups(store, points));
    }
  }
}
