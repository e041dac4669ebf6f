package org.pointlocation.internal.layer.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.internal.layer.face.GridPolygons.box;
import static org.pointlocation.internal.layer.face.GridPolygons.circle;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.storage.block.MemoryBlockStore;
import org.pointlocation.store.Boundary;
import org.pointlocation.store.Locator;

/** Batches of lookups, and what lookups cost beside blocks. */
class LookupTest {
  private static final int SIDE = 30;

  private final MemoryBlockStore blocks = new MemoryBlockStore(512);
  private final ModelLayer layer = new ModelLayer(new Store(blocks));
  private final Random random = new Random(1);

  /** Half of all ordinates lie on grid lines, where polygons meet and leaves begin and end. */
  @Test
  void aBatchAnswersAsSingleLookupsDoThroughEdits() {
    GridPolygons polygons = new GridPolygons(random, SIDE);
    layer.load(SIDE * SIDE, i -> box(i % SIDE, Math.floorDiv(i, SIDE), 1, i % 7 == 0 ? .5 : 1));
    for (int round = 0; round < 12; round++) {
      double[] xs = random.ints(3000, -4, 4 * SIDE + 4).mapToDouble(i -> i / 4.0).toArray();
      double[] ys = random.ints(3000, -4, 4 * SIDE + 4).mapToDouble(i -> i / 4.0).toArray();
      xs[0] = Double.NaN;
      ys[1] = Double.NEGATIVE_INFINITY;
      xs[2] = Double.MAX_VALUE;
      int[] firsts = layer.read(stored -> stored.locate(xs, ys));
      for (Boundary rule : Boundary.values()) {
        int[][] all = layer.read(stored -> stored.locateAll(xs, ys, rule));
        for (int i = 0; i < xs.length; i++) {
          assertThat(all[i]).isEqualTo(layer.holders(xs[i], ys[i], rule));
          if (rule == Boundary.ONE) {
            assertThat(firsts[i]).isEqualTo(all[i].length == 0 ? Locator.NO_FEATURE : all[i][0]);
          }
        }
      }
      IntStream.range(3, 13).forEach(i -> layer.assertAnswers(xs[i], ys[i]));
      int first = round * 60;
      layer.commit(
          () -> {
            layer.remove(first);
            layer.set(first + 7, box((first + 7) % SIDE, Math.floorDiv(first + 7, SIDE), 1, .75));
            layer.add(polygons.fresh());
          });
    }
  }

  @Test
  void aBatchFollowsACurveAndSoSeldomLeavesItsLeaf() {
    layer.load(SIDE * SIDE, i -> box(i % SIDE, Math.floorDiv(i, SIDE), 1, 1));
    double[] xs = random.doubles(50_000, 0, SIDE).toArray();
    double[] ys = random.doubles(50_000, 0, SIDE).toArray();

    for (int i = 0; i < xs.length; i++) {
      layer.holders(xs[i], ys[i], Boundary.ONE);
    }
    long alone = blocks.snapshotViews();
    layer.read(stored -> stored.locate(xs, ys));
    long together = blocks.snapshotViews() - alone;

    assertThat(together).isLessThan(alone / 3);
  }

  /** The best of four rounds counts: the JVM's own work, and a collection, allocate a little. */
  @Test
  void aLookupInEitherHomeAllocatesNothing(@TempDir Path folder) {
    double[] xy = random.doubles(80_000, 0, SIDE).toArray();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long bytes = Long.MAX_VALUE;
    try (Store store = Store.open(folder.resolve("store"), true)) {
      ModelLayer stored = new ModelLayer(store);
      stored.load(
          SIDE * SIDE, i -> circle(i % SIDE, Math.floorDiv(i, SIDE), i % 50 == 0 ? 1 : .4, 9));
      assertThat(stored.info().looseParts()).isBetween(1L, 300L);
      try (Locator locator = store.locator(ModelLayer.NAME)) {
        for (int first = 0; first < xy.length; first += 20_000) {
          long before = thread.getCurrentThreadAllocatedBytes();
          for (int i = first; i < first + 20_000; i += 2) {
            locator.locate(xy[i], xy[i + 1]);
          }
          bytes = Math.min(bytes, thread.getCurrentThreadAllocatedBytes() - before);
        }
      }
    }

    assertThat(bytes).as("for 10,000 lookups").isLessThan(10_000);
  }
}
