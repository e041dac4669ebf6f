package org.pointlocation.internal.shooter.telescoping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.shooting.Segment;
import org.pointlocation.shooting.Side;

/** Each kind of rebuild, and a check, on more segments than fit the heap as objects. */
class RebuildHeapTest {
  private static final int SEGMENTS = Integer.getInteger("telescoping.segments", 400_000);

  @Test
  void noRebuildOrCheckNeedsTheHeapToHoldItsSegments(@TempDir Path folder) throws IOException {
    try (ChildJvm child = new ChildJvm("24m", Rebuilds.class, folder.resolve("tree"), SEGMENTS)) {
      for (String step : new String[] {"build", "portion", "subtree", "whole", "check"}) {
        assertThat(child.readLine()).isEqualTo(step + " is right");
      }
    }
  }

  static final class Rebuilds {
    private Rebuilds() {}

    public static void main(String[] arguments) {
      int count = Integer.parseInt(arguments[1]);
      try (BlockStore store = MapDbBlockStore.open(Path.of(arguments[0]), true);
          BlockStore.Transaction blocks = store.begin()) {
        Parameters parameters = Parameters.forBlockSize(blocks.blockSize());
        Builder builder = new Builder(blocks, parameters, new SplittableRandom(1));
        int root = blocks.allocate();
        Header built = Header.of(builder.buildRoot(strips(count)::forEach), 0, parameters);
        built.write(blocks, root);
        TelescopingTree tree = new TelescopingTree(blocks, root);
        report("build", tree, count);

        BaseNode node = BaseNode.read(blocks, built.root());
        new Catalogs(blocks, parameters).portion(node, node.topPortion()).rebuild();
        report("portion", tree, count);

        builder.relieve(node, 0);
        report("subtree", tree, count);

        // As if half of the segments had gone, so that the next deletion rebuilds the tree.
        new Header(built.entrance(), built.root(), count, 0, parameters).write(blocks, root);
        tree.delete(strip(count - 1));
        report(Header.read(blocks, root).deletions() == 0 ? "whole" : "none", tree, count - 1);
        tree.check();
        System.out.println("check is right");
      }
    }

    private static Stream<Segment> strips(int count) {
      return IntStream.range(0, count).mapToObj(i -> strip((int) (i * 7919L % count)));
    }

    /** All start at one x and end at one of 4,096, which keeps the tree low and its root large. */
    private static Segment strip(int lane) {
      int end = 1 + new SplittableRandom(lane).nextInt(4096);
      return new Segment(0, lane, lane % 16 == 0 ? end : 4097, lane + 0.5, lane, true);
    }

    private static void report(String step, TelescopingTree tree, int count) {
      long[] faces = new long[1];
      tree.forEachSegment(segment -> faces[0] += segment.face() + 1);
      boolean right = tree.size() == count && faces[0] == (long) count * (count + 1) / 2;
      Random random = new Random(1);
      for (int ray = 0; ray < 200; ray++) {
        double x = random.nextDouble(4096);
        int lane = random.nextInt(count - 2);
        Segment expected =
            Stream.of(strip(lane), strip(lane + 1))
                .filter(segment -> x < segment.x2())
                .min(Comparator.comparingInt(Segment::face))
                .orElseThrow();
        right &= expected.equals(tree.shoot(x, lane - 0.25, Side.RIGHT).next());
      }
      System.out.println(step + (right ? " is right" : " is wrong"));
    }
  }
}
