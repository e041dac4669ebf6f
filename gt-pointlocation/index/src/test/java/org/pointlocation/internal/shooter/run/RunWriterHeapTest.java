package org.pointlocation.internal.shooter.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.planar.sweep.Edge;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;

class RunWriterHeapTest {
  private static final int TALL = 20;
  private static final int LONG = 600_000;

  /** An edge that ended early, and is still referred to, must not keep all later blocks alive. */
  @Test
  void theHeapHoldsOnlyTheSweepLineAfterItHasShrunk(@TempDir Path folder) throws IOException {
    try (ChildJvm child = new ChildJvm("48m", TallThenThin.class, folder.resolve("run.mapdb"))) {
      assertThat(child.readLine()).isEqualTo(TALL + LONG + " segments");
    }
  }

  static final class TallThenThin {
    private TallThenThin() {}

    public static void main(String[] arguments) {
      Iterator<Edge> edges =
          IntStream.range(-TALL, LONG)
              .mapToObj(i -> i < 0 ? edge(0, i, 1) : edge(i, i % 3, 3))
              .iterator();
      try (BlockStore store = MapDbBlockStore.open(Path.of(arguments[0]), true);
          BlockStore.Transaction blocks = store.begin()) {
        int root = RunWriter.write(blocks, () -> edges.hasNext() ? edges.next() : null);
        System.out.println(new Run(blocks, root).size() + " segments");
      }
    }

    private static Edge edge(double x, double y, double length) {
      return new Edge().join(x, y, x + length, y).label(0, Edge.NO_LABEL);
    }
  }
}
