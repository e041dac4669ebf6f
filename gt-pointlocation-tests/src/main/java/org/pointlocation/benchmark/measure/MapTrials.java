package org.pointlocation.benchmark.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.data.Region;
import org.pointlocation.benchmark.engine.StoreSubject;
import org.pointlocation.benchmark.engine.Subject;

/**
 * What a map server asks besides points and boxes. The right answers are known from the regions
 * themselves.
 */
final class MapTrials {
  private static final int NAMES = 1 << 18;
  private static final int TILE_PIXELS = 256;
  private static final Envelope WORLD = new Envelope(-180, 180, -180, 180);

  private MapTrials() {}

  /** Looks up names in random order. They are distinct. */
  static void timeNames(Trial trial, Subject.Naming subject, List<Region> regions)
      throws Exception {
    subject.indexNames();
    int[] numbers = new Random(DataSet.SEED).ints(NAMES, 0, regions.size()).toArray();
    // Copies lie in the order of their use, so that fetching a name is not what is timed.
    String[] names =
        Arrays.stream(numbers)
            .mapToObj(number -> String.valueOf(regions.get(number).name().toCharArray()))
            .toArray(String[]::new);
    Answers reference = new Answers();
    Arrays.stream(numbers)
        .limit(Pass.MAX_QUERIES)
        .forEach(number -> reference.add(IntStream.of(number)));
    reference.write(trial.folder().reference(Measure.NAMED, Spread.NONE));
    trial.timeQueries(
        Measure.NAMED,
        Spread.NONE,
        new Workload(
            NAMES,
            (index, found) -> subject.queryName(names[index], found),
            IntUnaryOperator.identity()));
  }

  /** A tile must have every region that is at least a pixel wide or high. */
  static void timeTiles(Trial trial, StoreSubject store, List<Region> regions) throws Exception {
    BitSet large = new BitSet();
    regions.forEach(
        region ->
            large.set(
                region.number(),
                region.geometry().getEnvelopeInternal().maxExtent()
                    >= WORLD.getWidth() / TILE_PIXELS));
    Answers reference = new Answers();
    reference.add(large.stream());
    for (Measure measure : List.of(Measure.TILE, Measure.FULL_TILE)) {
      if (trial.wants(measure)) {
        reference.write(trial.folder().reference(measure, Spread.NONE));
        Workload.Query tile =
            (index, found) ->
                store.queryTile(
                    WORLD,
                    TILE_PIXELS,
                    measure == Measure.TILE,
                    number -> {
                      if (large.get(number)) {
                        found.accept(number);
                      }
                    });
        trial.timeQueries(measure, Spread.NONE, new Workload(1, tile, IntUnaryOperator.identity()));
      }
    }
  }
}
